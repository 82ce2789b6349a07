// SPDX-License-Identifier: MIT
#pragma once

#include <systemd/sd-daemon.h>

#include "protocol/clocks.h"

namespace segmentd::status {

/* Tells systemd that the main loop still runs, if the unit has a watchdog. */
class Watchdog {
public:
	Watchdog()
	{
		if (uint64_t timeout = 0; sd_watchdog_enabled(false, &timeout) > 0) {
			period_ = std::chrono::microseconds(timeout) / 3;
			next_ = {};
		}
	}

	/* Returns its next deadline. */
	Time run(Time now)
	{
		if (now >= next_) {
			sd_notify(false, "WATCHDOG=1");
			next_ = now + period_;
		}
		return next_;
	}

private:
	Duration period_{};
	Time next_ = never;
};

} // namespace segmentd::status
