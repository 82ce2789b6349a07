// SPDX-License-Identifier: MIT
/* Dates and times of day in any zone and locale, with no change to the process's own. */
#pragma once

#include <clocale>
#include <optional>
#include <string>

#include "protocol/clocks.h"

namespace segmentd {

/* A clock that says less has never been set. */
constexpr WallTime earliest_wall = std::chrono::sys_days(std::chrono::year(2026) / 1 / 1);

/* For one thread only. An empty zone is the system's, and an empty locale is C. */
class Calendar {
public:
	/* Throws a Refusal if either is unknown. */
	Calendar(const std::string &zone, const std::string &locale);

	/* As strftime does; nothing if the result is too long. */
	std::optional<std::string> format(const std::string &format, WallTime wall) const;

private:
	std::string zone_;
	locale_t locale_;
};

} // namespace segmentd
