// SPDX-License-Identifier: MIT
#include "backends/gpiod/pi_header.h"

#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <strings.h>

#include <fmt/format.h>

namespace segmentd::pi {
namespace {

enum Rail { v3 = -1, v5 = -2, gnd = -3 };

// clang-format off
constexpr int header[pin_count] = {
	v3,  v5,   2,  v5,   3, gnd,   4,  14, gnd,  15,
	17,  18,  27, gnd,  22,  23,  v3,  24,  10, gnd,
	 9,  25,  11,   8, gnd,   7,   0,   1,   5, gnd,
	 6,  12,  13, gnd,  19,  16,  26,  20, gnd,  21,
};
// clang-format on

} // namespace

bool is_header(const std::string &gpiochip)
{
	return gpiochip == "pinctrl-bcm2835" || gpiochip == "pinctrl-bcm2711" ||
	       gpiochip == rp1_label;
}

std::optional<unsigned> pin_number(std::string_view name)
{
	unsigned pin = 0;

	if (name.size() < 4 || strncasecmp(name.data(), "pin", 3) != 0)
		return std::nullopt;
	name.remove_prefix(name[3] == ' ' ? 4 : 3);

	const auto [end, error] = std::from_chars(name.begin(), name.end(), pin);

	return error == std::errc() && end == name.end() ? std::optional(pin) : std::nullopt;
}

std::optional<unsigned> gpio_on(unsigned pin)
{
	if (pin < 1 || pin > pin_count || header[pin - 1] < 0)
		return std::nullopt;
	return header[pin - 1];
}

std::optional<unsigned> pin_of(unsigned gpio)
{
	if (gpio > last_gpio)
		return std::nullopt;
	return std::ranges::find(header, static_cast<int>(gpio)) - header + 1;
}

std::string pin_label(unsigned pin)
{
	const int use = header[pin - 1];

	return use == v3    ? "3.3 V"
	       : use == v5  ? "5 V"
	       : use == gnd ? "ground"
			    : fmt::format("GPIO{}", use);
}

unsigned require_gpio(unsigned pin)
{
	if (const std::optional<unsigned> gpio = gpio_on(pin))
		return *gpio;
	if (pin < 1 || pin > pin_count)
		throw std::invalid_argument(fmt::format(
			"the header has no pin {}; its pins are 1 to {}", pin, pin_count));
	throw std::invalid_argument(fmt::format("header pin {} is {}{}, not a GPIO line", pin,
						pin_label(pin),
						header[pin - 1] == gnd ? "" : " power"));
}

std::string_view peripheral_on(unsigned gpio)
{
	if (gpio == 2 || gpio == 3)
		return "I2C";
	if (gpio >= 7 && gpio <= 11)
		return "SPI";
	return gpio == 14 || gpio == 15 ? "the UART" : "";
}

} // namespace segmentd::pi
