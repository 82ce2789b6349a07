// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "backends/gpiod/library.h"

namespace segmentd {

/* An offset, or a line's name. */
using LineId = std::variant<unsigned, std::string>;

std::string describe(const LineId &line);

/* A line that has been found, and not yet touched. Failures throw a PinError that says why. */
class GpioLine {
public:
	/* The GPIO chip is as for find_device(). */
	GpioLine(const std::string &gpiochip, const LineId &line);

	/* The same however the line was spelled. */
	std::string identity() const;
	const std::string &name() const { return name_; }
	/* With read_back, a read follows every write. An RP1 has that by default. */
	std::unique_ptr<Pin> claim(bool level, bool push_pull, std::optional<bool> read_back) &&;
	/* A line with no interrupt is a fault, unless it may be polled. */
	std::unique_ptr<InputLine> listen(gpiod::Pull pull, bool may_poll) &&;

private:
	bool request_input(gpiod::Pull pull, bool with_edges);
	[[noreturn]] void fail_claim() const;

	std::unique_ptr<gpiod::Device> device_;
	std::string name_;
	unsigned offset_;
};

} // namespace segmentd
