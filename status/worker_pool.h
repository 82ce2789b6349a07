// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <list>
#include <memory>

#include "status/worker.h"

namespace segmentd::status {

/*
 * Has work done without waiting for it. One worker does it all as long as it is quick, and another
 * starts only when all are held up. With no work there is none.
 */
class WorkerPool {
public:
	/* It is empty until the work is done. Letting go of it before that ends the work. */
	using Future = std::shared_ptr<std::optional<WorkResult>>;

	explicit WorkerPool(int shared_fd = -1) : shared_fd_(shared_fd) {}

	/* The work begins at the next dispatch(). */
	Future submit(Work work);
	/* Hands out the work that waits. Returns when to call it again, unless a result comes. */
	Time dispatch(Time now);
	/*
	 * As dispatch(), but it stays for 20 ms at most while work is left, so that its caller need
	 * not look at everything after each result.
	 */
	Time work_off();
	/* Adds the descriptors that tell of a result. */
	void add_fds(std::vector<pollfd> &fds) const;
	void collect();
	bool is_idle() const;

private:
	struct Slot {
		explicit Slot(int shared_fd) : worker(shared_fd) {}

		Worker worker;
		/* Null while the worker is idle. */
		Future future;
		Time began{};
	};

	/* Null while a worker may soon be free. Throws std::system_error. */
	Slot *free_slot(Time now);
	Time all_held_up() const;

	const int shared_fd_;
	std::deque<std::pair<Work, Future>> waiting_;
	std::list<Slot> slots_;
};

} // namespace segmentd::status
