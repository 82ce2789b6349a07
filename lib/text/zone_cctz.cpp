// SPDX-License-Identifier: MIT
#include "lib/text/zone.h"

#include <filesystem>

#include <cctz/time_zone.h>

namespace segmentd {

bool zone_exists(const std::string &name)
{
	const char *chosen = std::getenv("TZDIR");
	const std::filesystem::path database = chosen && *chosen ? chosen : "/usr/share/zoneinfo";
	cctz::time_zone zone;
	std::error_code ignored;

	/* cctz keeps each name, so only those of real files may reach it. */
	return std::filesystem::is_regular_file(database / name, ignored) &&
	       cctz::load_time_zone(name, &zone);
}

ZoneRule zone_rule(const std::string &name, time_t at)
{
	cctz::time_zone zone;

	cctz::load_time_zone(name, &zone);

	const auto there = zone.lookup(std::chrono::system_clock::from_time_t(at));

	return {there.offset, there.is_dst, there.abbr};
}

} // namespace segmentd
