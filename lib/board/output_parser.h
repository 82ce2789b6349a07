// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/parser.h"

namespace segmentd {

/* Reads a board's outputs, and keeps track of the chip's modes that can drive them all. */
class OutputParser {
public:
	OutputParser(const Settings &settings, const Chip &chip);

	/* Narrows the modes to those that drive this output too. */
	Output use(Output output, const Value &where);
	/* One output, or a list of them. */
	std::vector<Output> outputs(const Value &value);
	/* The one with the fewest commons. */
	const Mode &mode() const { return modes_.front(); }

private:
	Output output(const Value &value);
	void limit_commons(const Value &value);
	[[noreturn]] void fail_shared_pin(const Value &where) const;

	const Chip &chip_;
	std::vector<Mode> modes_;
	/* The setting that has ruled out some modes, for messages. */
	std::string limit_;
	PinSet commons_ = 0;
	PinSet segments_ = 0;
};

} // namespace segmentd
