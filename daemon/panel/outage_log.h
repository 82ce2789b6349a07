// SPDX-License-Identifier: MIT
#pragma once

#include "lib/base/log.h"
#include "lib/base/rate_limit.h"

namespace segmentd {

/* A loose wire can go on for years, so outages are logged in pairs and only so often. */
class OutageLog {
public:
	/* The fault is empty while all works. Returns when a line that has to wait is due. */
	Time run(const std::string &panel, const std::string &fault, bool is_offline, Time now)
	{
		if (fault.empty() != is_logged_)
			return never;
		if (fault.empty())
			log::info("{}: working again", panel);
		else if (limit_.take(now))
			log::warning("{}: {}{}", panel, is_offline ? "offline: " : "", fault);
		else
			return limit_.next();
		is_logged_ = !is_logged_;
		return never;
	}

private:
	RateLimit limit_{10min, 5};
	bool is_logged_ = false;
};

} // namespace segmentd
