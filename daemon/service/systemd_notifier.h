// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/service/panel_manager.h"

namespace segmentd {

/* Tells systemd how the service is doing. Without systemd it does nothing. */
class SystemdNotifier {
public:
	explicit SystemdNotifier(const PanelManager &manager);

	void ready();
	static void stopping();
	/* The watchdog is fed only if clients can be answered. Returns its next deadline. */
	Time run(Time now, bool answers);

private:
	const PanelManager &manager_;
	bool listening_;
	Duration feed_period_{};
	Time next_feed_ = never;
	std::optional<uint64_t> revision_;
	std::string status_;
};

} // namespace segmentd
