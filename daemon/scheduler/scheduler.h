// SPDX-License-Identifier: MIT
#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include "daemon/scheduler/job.h"
#include "daemon/scheduler/start_gate.h"

namespace segmentd {

/* The thread that runs one job. */
class Scheduler {
public:
	Scheduler(Job &job, std::shared_ptr<StartGate> gate, std::function<void()> on_stopped);
	~Scheduler();

	/* Returns at once. The thread sends the request that is waiting, and ends. */
	void stop();
	bool stopped() const { return stopped_; }
	bool makes_progress(Time now) const;

private:
	bool survives(const std::function<void()> &work) noexcept;
	void report(const std::exception &error) noexcept;
	void claim();
	void run(const std::shared_ptr<StartGate> &gate);

	Job &job_;
	const std::function<void()> on_stopped_;
	std::atomic<bool> stopping_ = false;
	std::atomic<bool> stopped_ = false;
	/* When the thread should next be seen. */
	std::atomic<Time> due_;
	std::string last_failure_;
	std::thread thread_;
};

/* Call it before any thread starts. By default each would take 72 MB of address space. */
void keep_threads_small();

} // namespace segmentd
