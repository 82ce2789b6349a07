// SPDX-License-Identifier: MIT
#pragma once

#include "status/settings.h"

namespace segmentd::status {

/* Before this the time cannot be right, as on a board with no RTC before NTP. */
constexpr WallTime earliest_wall = std::chrono::sys_days(std::chrono::year(2026) / 1 / 1);

/* In minutes after midnight. */
struct Hours {
	unsigned from = 0;
	unsigned to = 0;

	bool operator==(const Hours &) const = default;
	/* In the system's zone; never while the time is unset. */
	bool include(WallTime wall) const;
};

/* Takes "from" and "to". Throws FileError. */
Hours read_hours(const Settings &settings);

} // namespace segmentd::status
