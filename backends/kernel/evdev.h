// SPDX-License-Identifier: MIT
/* Input devices, by libevdev. Each is given by its name or by its node's path. */
#pragma once

#include <memory>
#include <string>

#include "backends/inputs.h"

namespace segmentd {

/* What the names of the daemon's own input devices begin with. It never reads those. */
constexpr std::string_view own_input_prefix = "segmentd ";

/* These two throw a PinError that says what to do. The first opens nothing. */
std::string input_path(const std::string &device);
std::unique_ptr<InputNode> open_input(const std::string &device, bool for_writing);

} // namespace segmentd
