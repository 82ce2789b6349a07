// SPDX-License-Identifier: MIT
/* The Raspberry Pi's 40-pin header. */
#pragma once

#include <optional>
#include <string>

namespace segmentd::pi {

constexpr unsigned pin_count = 40;
constexpr unsigned last_gpio = 27;
/* Of the Pi 5's GPIO chip. */
constexpr const char *rp1_label = "pinctrl-rp1";

/* By a GPIO chip's label. */
bool is_header(const std::string &gpiochip);
/* 16 for "pin16". */
std::optional<unsigned> pin_number(std::string_view name);
/* Nothing for power and ground. */
std::optional<unsigned> gpio_on(unsigned pin);
std::optional<unsigned> pin_of(unsigned gpio);
/* "GPIO23", "3.3 V", "5 V" or "ground". */
std::string pin_label(unsigned pin);
/* Throws std::invalid_argument, which says what the pin is instead. */
unsigned require_gpio(unsigned pin);
/* "I2C", "SPI" or "the UART", where that may be switched on; otherwise empty. */
std::string_view peripheral_on(unsigned gpio);

} // namespace segmentd::pi
