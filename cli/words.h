// SPDX-License-Identifier: MIT
/* The values on a command line. */
#pragma once

#include "lib/text/update.h"

namespace segmentd::cli {

/* The command line is wrong, whatever the daemon may think. */
struct UsageError : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/* A brightness, or with a sign a number of steps from the present one. */
struct Level {
	int64_t amount;
	bool relative;
};

/* It begins with a dash, but no option looks like that: --:--, -.5 or -E6-. */
bool is_dashed_value(std::string_view word);
Level parse_level(const std::string &word);
/* Hexadecimal, with spaces or commas between. */
Cells parse_cells(const Names &words, Cell largest);
bool parse_switch(const std::string &word);
/* The state is on, off or blink. */
void parse_icon(const std::string &name, const std::string &state, Update &update);
/* The zone that TZ names; nothing if it is unset, or has no name that the daemon could use. */
std::optional<std::string> own_zone();

} // namespace segmentd::cli
