// SPDX-License-Identifier: MIT
/*
 * Keeps the service's layers lit through its own restart. A layer lasts as long as its owner's
 * connection, so systemd holds the old connection open until the new service has drawn.
 */
#pragma once

#include "protocol/clocks.h"

namespace segmentd::status {

class Handover {
public:
	/* Make it before any worker is forked, which would inherit the old connection. */
	Handover();

	/* Returns its next deadline. */
	Time run(Time now);
	/* If the service is being stopped and not restarted, systemd closes it at once. */
	static void leave(int connection);

private:
	Time release_at_ = never;
};

} // namespace segmentd::status
