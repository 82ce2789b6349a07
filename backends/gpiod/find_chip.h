// SPDX-License-Identifier: MIT
#pragma once

#include "backends/gpiod/library.h"

namespace segmentd::gpiod {

/*
 * By its label, its name, its node, or its device in sysfs; if empty, the Raspberry Pi's header.
 * Throws a PinError unless exactly one chip is meant.
 */
std::unique_ptr<Device> find_device(const std::string &gpiochip);

std::string last_error();

} // namespace segmentd::gpiod
