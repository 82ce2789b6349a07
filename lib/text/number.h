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

/* With fewer and fewer places, then the same without the unit, and at last HI or LO. */
Wording word_number(const Number &number, std::optional<size_t> decimals, const std::string &unit,
		    const Surface &surface);

} // namespace segmentd
