// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/calendar.h"
#include "lib/text/layout.h"

namespace segmentd {

Candidates clock_candidates(const Calendar &calendar, const std::string &format, WallTime wall);

/* A countdown is rounded up, so that zero shows only at its end. Other times are rounded down. */
enum class Counting { down, up };

struct TimerStyle {
	Counting counting = Counting::down;
	/* It shows up to three of them, as far as the glass has room. */
	size_t decimals = 0;
	/* The least number of whole digits, where it shows one plain number. */
	size_t pad = 0;
	/* Hours and minutes; with fewer than four digits, the minutes alone. */
	bool in_minutes = false;
};

struct TimerReading {
	Candidate candidate;
	/* It has to be drawn anew at each multiple of this. */
	Duration step;
};

TimerReading timer_reading(Duration time, const TimerStyle &style, const Field &field);

} // namespace segmentd
