// SPDX-License-Identifier: MIT
#include "status/hours.h"

#include <ctime>

#include "lib/text/calendar.h"

namespace segmentd::status {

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

bool Hours::include(WallTime wall) const
{
	const auto seconds = static_cast<time_t>(wall.time_since_epoch() / 1s);
	tm local{};

	if (wall < earliest_wall)
		return false;
	tzset();
	localtime_r(&seconds, &local);

	const auto minute = static_cast<unsigned>(local.tm_hour * 60 + local.tm_min);

	return from < to ? minute >= from && minute < to : minute >= from || minute < to;
}

} // namespace segmentd::status
