// SPDX-License-Identifier: MIT
#pragma once

#include "status/settings.h"

namespace segmentd::status {

/* In minutes after midnight. */
struct Hours {
	unsigned from = 0;
	unsigned to = 0;

	bool operator==(const Hours &) const = default;
	/* In the system's zone; never while the time is unset. */
	bool include(WallTime wall) const;
	/* The number of the day on which they last began. */
	unsigned last_start(WallTime wall) const;
};

/* Takes "from" and "to". Throws FileError. */
Hours read_hours(const Settings &settings);

} // namespace segmentd::status
