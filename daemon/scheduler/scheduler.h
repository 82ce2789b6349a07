// SPDX-License-Identifier: MIT
#pragma once

#include <atomic>
#include <thread>

#include "daemon/scheduler/link.h"
#include "lib/base/descriptor.h"

namespace segmentd {

/* The thread that runs the links of panels which share lines. */
class Scheduler {
public:
	Scheduler(std::vector<std::shared_ptr<Link>> links, std::function<void()> on_stopped);
	~Scheduler();

	/* Stays safe to call after the scheduler is gone. */
	std::function<void()> waker() const;
	/* Returns at once. The thread sends the orders that are waiting, and ends. */
	void stop();
	bool stopped() const { return stopped_; }
	bool makes_progress(Time now) const;

private:
	void run();

	const std::vector<std::shared_ptr<Link>> links_;
	const std::function<void()> on_stopped_;
	const std::shared_ptr<Wakeup> wakeup_ = std::make_shared<Wakeup>();
	std::atomic<bool> stopping_ = false;
	std::atomic<bool> stopped_ = false;
	/* When the thread should next be seen. */
	std::atomic<Time> due_;
	std::thread thread_;
};

} // namespace segmentd
