// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace segmentd {

/*
 * The driver that holds a GPIO line, as far as sysfs tells, with its bus and device. It is empty if
 * none is found. The label is the one that the kernel gives for the line.
 */
std::string describe_line_driver(const std::string &gpiochip, unsigned offset,
				 const std::string &label);

} // namespace segmentd
