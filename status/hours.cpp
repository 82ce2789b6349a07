// SPDX-License-Identifier: MIT
#include "status/hours.h"

#include <ctime>

#include "lib/text/calendar.h"

namespace segmentd::status {

constexpr int64_t day_minutes = day_seconds / 60;

static unsigned read_minute(const Value &value)
{
	tm time{};
	const char *end =
		value.is_text() ? strptime(value.text().c_str(), "%H:%M", &time) : nullptr;

	if (!end || *end)
		value.fail(quote(value.name) +
			   " needs a time in quotes, from \"00:00\" to \"23:59\"");
	return static_cast<unsigned>(time.tm_hour * 60 + time.tm_min);
}

Hours read_hours(const Settings &settings)
{
	const Hours hours{read_minute(settings.require("from")),
			  read_minute(settings.require("to"))};

	if (hours.from == hours.to)
		settings.table().fail("it begins when it ends; give two different times");
	return hours;
}

/* Since 1970, by the system's zone. */
static int64_t local_minutes(WallTime wall)
{
	const auto seconds = static_cast<time_t>(wall.time_since_epoch() / 1s);
	tm local{};

	tzset();
	localtime_r(&seconds, &local);
	return (seconds + local.tm_gmtoff) / 60;
}

unsigned Hours::last_start(WallTime wall) const
{
	return static_cast<unsigned>((local_minutes(wall) - from) / day_minutes);
}

bool Hours::include(WallTime wall) const
{
	const int64_t minute = local_minutes(wall) % day_minutes;

	if (wall < earliest_wall)
		return false;
	return from < to ? minute >= from && minute < to : minute >= from || minute < to;
}

} // namespace segmentd::status
