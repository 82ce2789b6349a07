// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <array>

#include "protocol/clocks.h"

namespace segmentd {

/* Slows the clock for a chip that fails to answer, and tries a faster one again later. */
class ClockBackoff {
public:
	Duration half_period() const { return steps[step_]; }

	static Duration slowest() { return steps.back(); }

	/* False if it is as slow as it goes. */
	bool slow_down()
	{
		if (step_ + 1 == steps.size())
			return false;
		step_++;
		return true;
	}

	/* One miss is noise. A second soon after says that the pace is too fast. */
	void note_miss(Time now)
	{
		if (std::exchange(on_trial_, false)) {
			patience_ = std::min<Duration>(patience_ * 4, 24h);
			slow_down();
		} else if (now < last_miss_ + first_patience) {
			slow_down();
		}
		last_miss_ = calm_since_ = now;
	}

	void note_calm(Time now)
	{
		if (now < calm_since_ + patience_)
			return;
		calm_since_ = now;
		on_trial_ = step_ > 0;
		if (on_trial_)
			step_--;
	}

	void reset(Time now)
	{
		*this = {};
		calm_since_ = now;
	}

private:
	static constexpr std::array<Duration, 4> steps = {0us, 4us, 16us, 128us};
	static constexpr Duration first_patience = 10s;

	size_t step_ = 0;
	bool on_trial_ = false;
	Duration patience_ = first_patience;
	Time last_miss_{-first_patience};
	Time calm_since_{};
};

} // namespace segmentd
