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
	unsigned bit = 0;
	std::string name{};
	auto operator<=>(const Element &) const = default;
};

using Sighting = std::set<Element>;

/* How to say what is lit. */
extern const char *const sighting_help;
/* Throws std::invalid_argument, with a message for the user. */
Sighting parse_sighting(const std::string &answer, unsigned digits);

} // namespace segmentd::cli
