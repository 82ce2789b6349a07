// SPDX-License-Identifier: MIT
#include "status/handover.h"

#include <unistd.h>

#include <systemd/sd-daemon.h>

namespace segmentd::status {

/* A page waits half a second for its first reading, and so does an alert. */
constexpr Duration time_to_draw = 1s;

Handover::Handover()
{
	if (sd_listen_fds(true) <= 0)
		return;
	close(SD_LISTEN_FDS_START);
	release_at_ = Time::min();
}

Time Handover::run(Time now)
{
	if (release_at_ == Time::min())
		release_at_ = now + time_to_draw;
	if (now >= release_at_) {
		sd_notify(false, "FDSTOREREMOVE=1\nFDNAME=bus");
		release_at_ = never;
	}
	return release_at_;
}

void Handover::leave(int connection)
{
	sd_notify(false, "FDSTOREREMOVE=1\nFDNAME=bus");
	sd_pid_notify_with_fds(0, false, "FDSTORE=1\nFDNAME=bus", &connection, 1);
}

} // namespace segmentd::status
