// SPDX-License-Identifier: MIT
#pragma once

#include "status/host_events.h"
#include "status/worker_pool.h"

namespace segmentd::status {

/* The ways to learn about the machine that all panels share. */
struct Machine {
	HostEvents events{};
	WorkerPool workers{events.inotify_fd()};
};

} // namespace segmentd::status
