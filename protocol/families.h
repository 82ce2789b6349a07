// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/driver.h"

namespace segmentd {

std::unique_ptr<Driver> make_strobed_driver(const Chip &chip, const Setup &setup, Bus &bus);
std::unique_ptr<Driver> make_two_wire_driver(const Chip &chip, const Setup &setup, Bus &bus);
std::unique_ptr<Driver> make_i2c_like_driver(const Chip &chip, const Setup &setup, Bus &bus);
std::unique_ptr<Driver> make_lcd_driver(const Chip &chip, const Setup &setup, Bus &bus);
std::unique_ptr<Driver> make_ht16k33_driver(const Chip &chip, const Setup &setup, Bus &bus);
std::unique_ptr<Driver> make_max7219_driver(const Chip &chip, const Setup &setup, Bus &bus);

} // namespace segmentd
