// SPDX-License-Identifier: MIT
/* Numbers that step exactly, so that 0.1 three times is 0.3. */
#pragma once

#include <cstdint>
#include <string>

namespace segmentd {

/* 21.5 is 215 units with one place. */
struct Decimal {
	int64_t units = 0;
	unsigned places = 0;

	std::string text() const;
	/* Without the zeros that end its fraction. */
	Decimal shortest() const;
	/* The value with this many decimal places. Throws Nonsense if it gets too long. */
	Decimal with_places(unsigned more) const;
};

/* A double carries 15 digits unchanged. */
constexpr int64_t most_units = 999'999'999'999'999;

/* Throws Nonsense. */
Decimal parse_decimal(const std::string &word);

} // namespace segmentd
