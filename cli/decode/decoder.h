// SPDX-License-Identifier: MIT
/* Turns a capture into what the chip showed, by playing it into the simulator's chip. */
#pragma once

#include "cli/decode/vcd.h"
#include "lib/board/board.h"

namespace segmentd::cli {

struct Decoding {
	const Chip *chip = nullptr;
	/* If there is one, digits and icons are reported too, and keys by their names. */
	std::optional<Board> board{};
	/* The MAX7219s in a cascade, if there is no board to say so. */
	unsigned modules = 1;
	/* Signals' names by setting. Those that are left out are found by their usual names. */
	std::map<std::string, std::string> signals{};
	/* Chooses among the panels of one of segmentd's own traces. */
	std::string panel{};
};

struct Change {
	/* Since the capture began. */
	Duration time;
	/* mode, brightness, ram, digits, text, icons, keys or objection; test, decode, scan-limit
	 * or note. */
	std::string what;
	std::string value;
};

/* Throws std::runtime_error, also if the capture holds nothing for this chip. */
void decode_capture(VcdReader &capture, const Decoding &decoding,
		    const std::function<void(const Change &)> &report);

} // namespace segmentd::cli
