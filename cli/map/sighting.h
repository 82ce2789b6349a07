// SPDX-License-Identifier: MIT
#pragma once

#include <set>

#include "lib/board/board.h"

namespace segmentd::cli {

/* Something that can light up: a digit's segment, a colon or an icon. */
struct Element {
	enum Kind { segment, colon, icon };

	Kind kind;
	/* From 1. A colon stands after it. */
	unsigned digit = 0;
	/* Of a wide cell. */
	unsigned bit = 0;
	std::string name{};
	auto operator<=>(const Element &) const = default;
};

using Elements = std::set<Element>;

struct Sighting {
	Elements seen{};
	/* Those of them that only "on every digit" has named. A half digit may lack them. */
	Elements implied{};

	bool operator==(const Sighting &) const = default;
};

/* The answer names a digit beyond the count. */
struct NoSuchDigit : std::invalid_argument {
	using std::invalid_argument::invalid_argument;
};

/* How to say what is lit. */
extern const char *const sighting_help;
/* Throws std::invalid_argument, with a message for the user. */
Sighting parse_sighting(const std::string &answer, unsigned digits);

} // namespace segmentd::cli
