// SPDX-License-Identifier: MIT
#pragma once

#include "status/host_events.h"
#include "status/unit_watcher.h"
#include "status/worker_pool.h"

namespace segmentd::status {

/* The ways to learn about the machine that all panels share. */
struct Machine {
	UnitWatcher units;
	HostEvents events{};
	WorkerPool workers{events.inotify_fd()};
};

} // namespace segmentd::status
