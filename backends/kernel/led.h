// SPDX-License-Identifier: MIT
/* LEDs that a driver of the kernel has, in /sys/class/leds. */
#pragma once

#include <memory>
#include <string>

#include "protocol/pins.h"

namespace segmentd {

/* The one file that must be writable. */
std::string led_path(const std::string &name);
/* High is its full brightness. Throws a PinError that says what to do. */
std::unique_ptr<Pin> open_kernel_led(const std::string &name, bool lit);

} // namespace segmentd
