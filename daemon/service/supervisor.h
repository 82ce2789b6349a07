// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/service/service.h"

namespace segmentd {

/* Tells systemd how the service is doing. Without systemd it does nothing. */
class Supervisor {
public:
	explicit Supervisor(const Service &service);

	void ready();
	static void stopping();
	/* Returns when there will be more to do. */
	Time run(Time now);

private:
	const Service &service_;
	bool listening_;
	Duration feed_period_{};
	Time next_feed_ = never;
	std::string status_;
};

} // namespace segmentd
