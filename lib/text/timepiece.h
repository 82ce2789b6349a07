// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/calendar.h"
#include "lib/text/layout.h"

namespace segmentd {

Candidates clock_candidates(const Calendar &calendar, const std::string &format, WallTime wall);
/* A countdown is rounded up, so that zero shows only at its end. Other times are rounded down. */
enum class Counting { down, up };

struct TimerCandidates {
	Candidates candidates;
	/* The worth of its last digit. */
	Duration step;
};

/* With up to two of the decimals, where the glass has room and a point for them. */
TimerCandidates timer_candidates(Duration time, Counting counting, size_t decimals,
				 const Field &field);
/* Hours and minutes; with fewer than four digits, the minutes alone. */
TimerCandidates minute_candidates(Duration time, Counting counting, const Field &field);

} // namespace segmentd
