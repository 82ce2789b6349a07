// SPDX-License-Identifier: MIT
#include "daemon/scheduler/scheduler.h"

#include <sys/prctl.h>

#include "backends/system_clock.h"

namespace segmentd {

/* Longer than the slowest module takes to be tried at every pace. */
constexpr Duration longest_turn = 5s;

Scheduler::Scheduler(std::vector<std::shared_ptr<Link>> links, std::function<void()> on_stopped)
	: links_(std::move(links)), on_stopped_(std::move(on_stopped)), due_(monotonic_now()),
	  thread_(&Scheduler::run, this)
{
}

Scheduler::~Scheduler()
{
	stop();
	thread_.join();
}

std::function<void()> Scheduler::waker() const
{
	return [wakeup = wakeup_] { wakeup->signal(); };
}

void Scheduler::stop()
{
	stopping_ = true;
	wakeup_->signal();
}

bool Scheduler::makes_progress(Time now) const
{
	return stopped_ || now - longest_turn < due_.load();
}

void Scheduler::run()
{
	prctl(PR_SET_NAME, "scheduler");
	/* The default slack of 50 us would be added to every wait for a slow line. */
	prctl(PR_SET_TIMERSLACK, 1000UL);

	for (const auto &link : links_)
		link->claim_early();
	while (!stopping_) {
		Time deadline = never;

		for (const auto &link : links_) {
			due_ = monotonic_now();
			link->run();
			deadline = std::min(deadline, link->next_due());
		}
		due_ = deadline;
		wakeup_->wait_until(deadline);
	}
	for (const auto &link : links_) {
		due_ = monotonic_now();
		link->flush();
	}
	stopped_ = true;
	on_stopped_();
}

} // namespace segmentd
