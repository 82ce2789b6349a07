// SPDX-License-Identifier: MIT
#include "status/worker_pool.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace segmentd::status {

/* A worker that has been busy for this long is taken to be held up. */
constexpr Duration longest_quick_work = 20ms;

static bool is_abandoned(const WorkerPool::Future &future)
{
	return future.use_count() == 1;
}

WorkerPool::Future WorkerPool::submit(Work work)
{
	waiting_.emplace_back(std::move(work), std::make_shared<Future::element_type>());
	return waiting_.back().second;
}

Time WorkerPool::all_held_up() const
{
	Time last{};

	for (const Slot &slot : slots_)
		last = std::max(last, slot.began + longest_quick_work);
	return last;
}

WorkerPool::Slot *WorkerPool::free_slot(Time now)
{
	const auto idle = std::ranges::find(slots_, Future(), &Slot::future);

	if (idle != slots_.end())
		return &*idle;
	return now >= all_held_up() ? &slots_.emplace_back(shared_fd_) : nullptr;
}

Time WorkerPool::dispatch(Time now)
{
	slots_.remove_if([](const Slot &slot) { return is_abandoned(slot.future); });
	for (; !waiting_.empty(); waiting_.pop_front()) {
		const auto &[work, future] = waiting_.front();

		if (is_abandoned(future))
			continue;
		try {
			Slot *slot = free_slot(now);

			if (!slot)
				return all_held_up();
			slot->worker.start(work);
			slot->future = future;
			slot->began = now;
		} catch (const std::system_error &error) {
			/* Whoever waits for the result must see it at once. */
			*future = {true, error.what()};
			waiting_.pop_front();
			return now;
		}
	}
	return never;
}

Time WorkerPool::work_off()
{
	const Time began = current_time().steady;
	const Time until = began + longest_quick_work;
	Time next = dispatch(began);

	if (waiting_.empty())
		return next;
	for (Time now = began; !waiting_.empty() && now < until; next = dispatch(now)) {
		std::vector<pollfd> fds;

		add_fds(fds);
		poll_until(fds, std::min(next, until));
		collect();
		now = current_time().steady;
	}
	return began;
}

void WorkerPool::add_fds(std::vector<pollfd> &fds) const
{
	for (const Slot &slot : slots_)
		fds.push_back({slot.worker.fd(), POLLIN, 0});
}

void WorkerPool::collect()
{
	for (Slot &slot : slots_)
		if (std::optional<WorkResult> result = slot.worker.take_result();
		    result && slot.future)
			*std::exchange(slot.future, nullptr) = std::move(result);
	slots_.remove_if([](const Slot &slot) { return slot.worker.is_dead(); });
}

bool WorkerPool::is_idle() const
{
	return waiting_.empty() &&
	       std::ranges::all_of(slots_, [](const Slot &slot) { return !slot.future; });
}

} // namespace segmentd::status
