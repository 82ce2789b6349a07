// SPDX-License-Identifier: MIT
/* Animations as steps of equal length. */
#pragma once

#include <algorithm>

#include "protocol/clocks.h"

namespace segmentd {

/*
 * Which of the steps it is, counted from the start and never from the last step, so that nothing
 * drifts. Also brings `next` forward to the step's end.
 */
inline size_t step_at(Duration elapsed, Duration period, size_t steps, Time now, Time &next)
{
	next = std::min(next, now + period - elapsed % period);
	return static_cast<size_t>(static_cast<uint64_t>(elapsed / period) % steps);
}

} // namespace segmentd
