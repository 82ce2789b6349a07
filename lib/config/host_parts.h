// SPDX-License-Identifier: MIT
/* What a panel has on the host itself: keys, knobs, LEDs and a buzzer. */
#pragma once

#include <functional>

#include "backends/gpiod/gpio.h"
#include "lib/board/board.h"
#include "lib/files/value.h"

namespace segmentd {

struct HostLine {
	std::string gpiochip;
	LineId id;
	/* Its level while a key is down, an LED lit or a buzzer sounding. */
	bool active_high = false;

	bool operator==(const HostLine &) const = default;
};

struct HostPart {
	enum Kind { key, knob, led, buzzer };

	Kind kind = key;
	/* A knob's is that of its right-hand key. */
	std::string name{};
	/* Among the host's keys, or its LEDs. A knob has this key for left, and the next for right.
	 */
	unsigned index = 0;
	/* It has lines, or an input device's name or path, or an LED of the kernel. */
	std::vector<HostLine> lines{};
	std::string input{};
	std::string kernel_led{};
	unsigned keycode = 0;
	unsigned edges_a_detent = 4;
	unsigned hertz = 2700;
	/* Of its code: EV_KEY or EV_SW. */
	unsigned event_type = 1;
	bool is_switch = false;
	/* It takes its input device from every other reader. */
	bool grabs = false;

	bool operator==(const HostPart &) const = default;
	/* Such as "key power". */
	std::string label() const;
	/* For programs, such as "key:power". */
	std::string id() const;
};

struct ParsedPart {
	HostPart part;
	const Value *where;
};

using LineParser = std::function<LineId(const Value &line, const std::string &gpiochip)>;

/* Also adds their keys and icons to the board. */
std::vector<ParsedPart> parse_host_parts(const Settings &panel, const LineParser &parse_line,
					 Board &board);
/* A number stands for the chip of that name. */
std::string parse_gpiochip(const Value *value);

} // namespace segmentd
