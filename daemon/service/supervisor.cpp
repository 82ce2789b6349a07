// SPDX-License-Identifier: MIT
#include "daemon/service/supervisor.h"

#include <systemd/sd-daemon.h>

namespace segmentd {

static std::string summary(const Roster &roster)
{
	std::string text = counted(roster.panels().size(), "panel");

	for (const Panel *panel : roster.panels())
		if (const PanelStatus &status = panel->status(); !status.fault.empty())
			text += "; " + panel->config().name +
				(status.state == State::offline ? " is offline: " : ": ") +
				status.fault;
	return roster.failure().empty() ? text : text + "; " + roster.failure();
}

Supervisor::Supervisor(const Roster &roster)
	: roster_(roster), listening_(std::getenv("NOTIFY_SOCKET"))
{
	uint64_t timeout = 0;

	if (sd_watchdog_enabled(0, &timeout) > 0) {
		feed_period_ = std::chrono::microseconds(timeout) / 3;
		next_feed_ = {};
	}
}

void Supervisor::ready()
{
	run(current_time().steady, true);
	sd_notify(0, "READY=1");
}

void Supervisor::stopping()
{
	sd_notify(0, "STOPPING=1");
}

Time Supervisor::run(Time now, bool answers)
{
	if (!listening_)
		return never;
	if (revision_ != roster_.health_revision()) {
		const std::string status = summary(roster_);

		if (status != status_)
			sd_notify(0, ("STATUS=" + status).c_str());
		status_ = status;
		revision_ = roster_.health_revision();
	}
	if (now >= next_feed_) {
		if (answers && roster_.makes_progress(now))
			sd_notify(0, "WATCHDOG=1");
		next_feed_ = now + feed_period_;
	}
	return next_feed_;
}

} // namespace segmentd
