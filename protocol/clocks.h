// SPDX-License-Identifier: MIT
/* Lengths of time, and instants on two clocks. Each has a type, so that none passes for another. */
#pragma once

#include <chrono>

namespace segmentd {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;
/* On the monotonic clock, whose zero is the boot. */
using Time = std::chrono::time_point<std::chrono::steady_clock, Duration>;
/* On the clock that people set. */
using WallTime = std::chrono::sys_time<Duration>;

constexpr Time never = Time::max();

/* One instant on both clocks. */
struct Now {
	Now(Time steady_time, WallTime wall_time) : steady(steady_time), wall(wall_time) {}

	Time steady;
	WallTime wall;
};

inline Now current_time()
{
	/* In this order, a deadline worked out from both is late by a hair, and never early. */
	const WallTime wall = std::chrono::system_clock::now();

	return {std::chrono::steady_clock::now(), wall};
}

} // namespace segmentd
