// SPDX-License-Identifier: MIT
/* All that blinks in one content does so in step. Each icon's pattern keeps its own time. */
#pragma once

#include <map>
#include <string>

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

	/* Takes the patterns by icon. One begins when it is set, unless it is there already. */
	void follow_patterns(const auto &patterns, Time now)
	{
		std::erase_if(patterns_,
			      [&](const auto &old) { return !patterns.contains(old.first); });
		for (const auto &[icon, times] : patterns) {
			const Pattern pattern{Rhythm(times.value), now};
			const auto [old, is_new] = patterns_.try_emplace(icon, pattern);

			if (!is_new && old->second.rhythm != pattern.rhythm)
				old->second = pattern;
		}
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

	bool is_lit(const std::string &icon, Time now, Time &next) const
	{
		const auto found = patterns_.find(icon);

		return found == patterns_.end() ||
		       found->second.rhythm.is_on(now - found->second.origin, now, next);
	}

private:
	struct Pattern {
		Rhythm rhythm;
		Time origin;
	};

	std::map<std::string, Pattern> patterns_;
	Time origin_{};
	Time restarted_ = Time::min();
	Duration period_{};
	Time lapses_{};
};

} // namespace segmentd
