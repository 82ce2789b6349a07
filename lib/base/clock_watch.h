// SPDX-License-Identifier: MIT
#pragma once

#include <limits>
#include <sys/timerfd.h>

#include "lib/base/descriptor.h"

namespace segmentd {

/* Readable when someone sets the wall clock, and when the system wakes from sleep. */
class ClockWatch {
public:
	ClockWatch() : timer_(timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK), "timerfd")
	{
		rearm();
	}

	int fd() const { return timer_.get(); }

	void rearm() const
	{
		const itimerspec far_off{{}, {std::numeric_limits<time_t>::max(), 0}};

		timerfd_settime(fd(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &far_off,
				nullptr);
	}

private:
	Descriptor timer_;
};

} // namespace segmentd
