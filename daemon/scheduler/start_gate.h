// SPDX-License-Identifier: MIT
#pragma once

#include <condition_variable>
#include <mutex>

#include "protocol/clocks.h"

namespace segmentd {

/*
 * Holds back the threads that start together until each has idled its lines. A chip whose strobe
 * still floats would take its neighbours' frames for its own. Whoever makes it is expected too.
 */
class StartGate {
public:
	void expect()
	{
		const std::scoped_lock lock(mutex_);

		missing_++;
	}

	void arrive()
	{
		const std::scoped_lock lock(mutex_);

		if (--missing_ == 0)
			all_here_.notify_all();
	}

	/* Not for ever, since one hung GPIO chip must not stop the panels on the others. */
	void wait()
	{
		std::unique_lock lock(mutex_);

		all_here_.wait_for(lock, 1s, [this] { return missing_ == 0; });
	}

private:
	std::mutex mutex_;
	std::condition_variable all_here_;
	size_t missing_ = 1;
};

} // namespace segmentd
