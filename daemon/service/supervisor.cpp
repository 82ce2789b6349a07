// SPDX-License-Identifier: MIT
#include "daemon/service/supervisor.h"

#include <systemd/sd-daemon.h>

namespace segmentd {

Supervisor::Supervisor(const Service &service)
	: service_(service), listening_(std::getenv("NOTIFY_SOCKET"))
{
	uint64_t timeout = 0;

	if (sd_watchdog_enabled(0, &timeout) > 0) {
		feed_period_ = std::chrono::microseconds(timeout) / 3;
		next_feed_ = {};
	}
}

void Supervisor::ready()
{
	run(monotonic_now());
	sd_notify(0, "READY=1");
}

void Supervisor::stopping()
{
	sd_notify(0, "STOPPING=1");
}

Time Supervisor::run(Time now)
{
	if (!listening_)
		return never;
	if (std::string status = service_.summary(); status != status_) {
		status_ = std::move(status);
		sd_notify(0, ("STATUS=" + status_).c_str());
	}
	if (now >= next_feed_) {
		if (service_.makes_progress(now))
			sd_notify(0, "WATCHDOG=1");
		next_feed_ = now + feed_period_;
	}
	return next_feed_;
}

} // namespace segmentd
