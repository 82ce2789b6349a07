// SPDX-License-Identifier: MIT
#pragma once

#include <variant>

#include "lib/text/layout.h"

namespace segmentd {

/* A number that is kept as a text, such as "-12.50", so that it stays exact. */
struct Amount {
	std::string text;

	bool operator==(const Amount &) const = default;
};

/* A double would lose the last digits of a large counter, and the zero of 12.50. */
using Number = std::variant<double, int64_t, uint64_t, Amount>;

constexpr unsigned most_decimals = most_digits;

/* All of the text, in decimal. Only "nan", "inf" and what no glass could show become a double. */
std::optional<Number> parse_number(std::string_view text);
double nearest_double(const Number &number);

struct NumberStyle {
	/* By default, as many as it needs. */
	std::optional<size_t> decimals{};
	std::string unit{};
	/* The least number of whole digits. */
	size_t pad = 0;
	/* It gives up no place, and not its unit. */
	bool exact = false;
};

/* Such as k, which is a part of the number and so is never given up. */
bool is_multiplier(const std::string &unit);

/* It gives up leading zeros, then places, then its unit, and at last shows HI or LO. */
Candidates number_candidates(const Number &number, const NumberStyle &style, const Field &field);

} // namespace segmentd
