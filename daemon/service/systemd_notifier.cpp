// SPDX-License-Identifier: MIT
#include "daemon/service/systemd_notifier.h"

#include <systemd/sd-daemon.h>

namespace segmentd {

static std::string summary(const PanelManager &manager)
{
	std::string text = counted(manager.panels().size(), "panel");

	for (const Panel *panel : manager.panels())
		if (const PanelStatus &status = panel->status(); !status.fault.empty())
			text += "; " + panel->config().name +
				(status.state == State::offline ? " is offline: " : ": ") +
				status.fault;
	return manager.failure().empty() ? text : text + "; " + manager.failure();
}

SystemdNotifier::SystemdNotifier(const PanelManager &manager)
	: manager_(manager), listening_(std::getenv("NOTIFY_SOCKET"))
{
	uint64_t timeout = 0;

	if (sd_watchdog_enabled(0, &timeout) > 0) {
		feed_period_ = std::chrono::microseconds(timeout) / 3;
		next_feed_ = {};
	}
}

void SystemdNotifier::ready()
{
	run(current_time().steady, true);
	sd_notify(0, "READY=1");
}

void SystemdNotifier::stopping()
{
	sd_notify(0, "STOPPING=1");
}

Time SystemdNotifier::run(Time now, bool answers)
{
	if (!listening_)
		return never;
	if (revision_ != manager_.health_revision()) {
		const std::string status = summary(manager_);

		if (status != status_)
			sd_notify(0, ("STATUS=" + status).c_str());
		status_ = status;
		revision_ = manager_.health_revision();
	}
	if (now >= next_feed_) {
		if (answers && manager_.makes_progress(now))
			sd_notify(0, "WATCHDOG=1");
		next_feed_ = now + feed_period_;
	}
	return next_feed_;
}

} // namespace segmentd
