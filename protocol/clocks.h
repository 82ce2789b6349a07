// SPDX-License-Identifier: MIT
/* Lengths of time, and instants on three clocks. Each has a type, so that none passes for another.
 */
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <ctime>

namespace segmentd {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;
/* On the monotonic clock, whose zero is the boot. */
using Time = std::chrono::time_point<std::chrono::steady_clock, Duration>;
/* On the clock that people set. */
using WallTime = std::chrono::sys_time<Duration>;

/* On the clock that also counts the time in which the system sleeps. Expiries are on it. */
using BootTime = std::chrono::time_point<struct BootClock, Duration>;

constexpr Time never = Time::max();
constexpr BootTime for_good = BootTime::max();

/* Stored times stay within this of the boot, so that no sum of them overflows. */
constexpr Duration century = std::chrono::years(100);

/* What never comes stays so. */
template <typename Instant>
constexpr Instant moved(Instant time, Duration by)
{
	return time == Instant::max() ? time : std::max(time + by, Instant(-century));
}

/* One instant on all clocks. */
struct Now {
	Now(Time steady_time, WallTime wall_time, Duration asleep = {})
		: steady(steady_time), wall(wall_time), slept(asleep)
	{
	}

	BootTime boot() const { return BootTime(steady.time_since_epoch() + slept); }
	/* When that instant comes, unless the system sleeps before. */
	Time when(BootTime time) const
	{
		return time == for_good ? never : steady + (time - boot());
	}

	Time steady;
	WallTime wall;
	/* In all, since the boot. */
	Duration slept;
	/* False if nobody has set the wall clock. Only a panel that shows a clock asks. */
	bool is_wall_set = true;
};

inline Now current_time()
{
	static std::atomic<Duration> slept;
	timespec boot{};

	clock_gettime(CLOCK_BOOTTIME, &boot);

	/* In this order, a deadline worked out from two clocks is late by a hair, never early. */
	const WallTime wall = std::chrono::system_clock::now();
	const Time steady = std::chrono::steady_clock::now();
	const Duration gap = boot.tv_sec * 1s + boot.tv_nsec * 1ns - steady.time_since_epoch();

	/* The gap jitters with the time between the reads. Only a sleep may move a deadline. */
	if (gap > slept.load() + 1ms)
		slept = gap;
	return {steady, wall, slept};
}

} // namespace segmentd
