// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <utility>

#include "lib/config/timing.h"

namespace segmentd {

enum class Wakefulness { awake, dim, dark };

/* Follows the time since a panel was last used. */
class Idle {
public:
	Idle(const Idling &settings, Time now) : settings_(settings), used_(now) {}

	void use(Time now) { used_ = now; }
	Time last_used() const { return used_; }
	void skip(Duration time) { used_ = moved(used_, -time); }

	/* `held` says that a content keeps the panel awake. */
	void run(Time now, bool held)
	{
		/* The idle time counts from when the last content stops keeping the panel awake. */
		if (held || held_)
			use(now);
		held_ = held;
		state_ = Wakefulness::awake;
		if (now >= after(settings_.dim))
			state_ = Wakefulness::dim;
		if (now >= after(settings_.off))
			state_ = Wakefulness::dark;
	}

	Wakefulness state() const { return state_; }

	Time next_due() const
	{
		if (held_ || state_ == Wakefulness::dark)
			return never;
		return std::min(state_ == Wakefulness::dim ? never : after(settings_.dim),
				after(settings_.off));
	}

	/* The brightness that the panel has in this state. */
	unsigned limit(unsigned brightness) const
	{
		if (state_ == Wakefulness::dark)
			return 0;
		return state_ == Wakefulness::dim ? std::min(brightness, settings_.brightness)
						  : brightness;
	}

private:
	Time after(Duration time) const { return time > 0ns ? used_ + time : never; }

	const Idling &settings_;
	Time used_;
	bool held_ = false;
	Wakefulness state_ = Wakefulness::awake;
};

} // namespace segmentd
