// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>

#include "protocol/clocks.h"

namespace segmentd {

/* One action an interval, after a first burst. */
class RateLimit {
public:
	explicit RateLimit(Duration interval, int burst = 1)
		: interval_(interval), credit_(interval * (burst - 1))
	{
	}

	Time next() const { return paid_until_ - credit_; }

	bool take(Time now)
	{
		if (now < next())
			return false;
		paid_until_ = std::max(paid_until_, now) + interval_;
		return true;
	}

private:
	Duration interval_;
	Duration credit_;
	Time paid_until_{};
};

} // namespace segmentd
