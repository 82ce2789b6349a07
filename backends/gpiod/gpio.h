// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <string>
#include <variant>

#include "protocol/pins.h"

namespace segmentd {

/* An offset, or a line's name. */
using LineId = std::variant<unsigned, std::string>;

std::string describe(const LineId &line);
bool is_pi_header(const std::string &gpiochip);

/*
 * Claims a line, or throws a PinError that says why not. The GPIO chip is a label, a name or
 * a path; if empty, the Raspberry Pi's header. With read_back, a read follows every write.
 */
std::unique_ptr<Pin> request_gpio(const std::string &gpiochip, const LineId &line, Role role,
				  bool read_back);

} // namespace segmentd
