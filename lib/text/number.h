// SPDX-License-Identifier: MIT
#pragma once

#include <variant>

#include "lib/text/layout.h"

namespace segmentd {

/* A double would lose the last digits of a large counter. */
using Number = std::variant<double, int64_t, uint64_t>;

constexpr unsigned most_decimals = most_digits;

/* All of the text, in decimal; "nan" and "inf" too. Whole numbers stay exact. */
std::optional<Number> parse_number(std::string_view text);

struct NumberStyle {
	/* By default, as many as it needs. */
	std::optional<size_t> decimals{};
	std::string unit{};
	/* The least number of whole digits. */
	size_t pad = 0;
};

/* It gives up leading zeros, then places, then its unit, and at last shows HI or LO. */
Candidates number_candidates(const Number &number, const NumberStyle &style, const Field &field);

} // namespace segmentd
