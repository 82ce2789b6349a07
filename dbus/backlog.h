// SPDX-License-Identifier: MIT
/*
 * What has been sent to the bus, and not yet read by it. dbus-daemon charges a subscriber's unread
 * signals to their sender, and at a limit stops reading from that sender altogether.
 */
#pragma once

#include "protocol/clocks.h"

namespace segmentd::bus {

class Backlog {
public:
	explicit Backlog(int socket) : socket_(socket) {}

	/* After a wait and before sending, when a working bus has caught up. */
	void measure(Time now);
	Time next_measurement() const { return next_; }
	/* Nothing more may be sent. The socket still has room, so that no send ever blocks. */
	bool is_full() const;
	bool is_stalled() const { return stalled_; }

private:
	int socket_;
	int bytes_ = 0;
	Time moved_{};
	Time next_ = never;
	bool stalled_ = false;
};

} // namespace segmentd::bus
