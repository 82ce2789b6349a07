// SPDX-License-Identifier: MIT
/* All that blinks in one content does so in step. */
#pragma once

#include "daemon/display/rhythm.h"

namespace segmentd {

constexpr std::chrono::milliseconds default_blink{500};

class Blink {
public:
	/*
	 * Takes the longest period in use, or zero. A blink begins lit. It goes on through a short
	 * gap, since new digits may get their blink options only in the next call.
	 */
	void follow(Duration period, Time now)
	{
		if (period > 0ns && period_ == 0ns && now >= lapses_)
			origin_ = now;
		if (period == 0ns && period_ > 0ns)
			lapses_ = now + 2 * std::min<Duration>(period_, default_blink);
		period_ = period;
	}

	void restart(Time now) { origin_ = restarted_ = now; }
	bool restarted_since(Time time) const { return restarted_ >= time; }

	/* One that stays lit. */
	static Blink none()
	{
		Blink blink;

		blink.restart(never);
		return blink;
	}

	/* Also brings `next` forward to the next change. */
	bool is_dark(Duration period, Time now, Time &next) const
	{
		return origin_ != never && !Rhythm(period).is_on(now - origin_, now, next);
	}

private:
	Time origin_{};
	Time restarted_ = Time::min();
	Duration period_{};
	Time lapses_{};
};

} // namespace segmentd
