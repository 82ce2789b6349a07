// SPDX-License-Identifier: MIT
/* Named time zones. The build chooses where they come from. */
#pragma once

#include <ctime>
#include <string>

namespace segmentd {

struct ZoneRule {
	long offset_seconds;
	bool is_summer_time;
	std::string abbreviation;
};

/* For a name that is no path. Throws a Refusal if this build has no zones. */
bool zone_exists(const std::string &name);
ZoneRule zone_rule(const std::string &name, time_t at);

} // namespace segmentd
