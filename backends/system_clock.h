// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/pins.h"

namespace segmentd {

/* Spins through short waits, where a sleep would overshoot, and sleeps through long ones. */
class SystemClock final : public Clock {
public:
	/* It is asked at every edge, and so leaves the wall clock alone. */
	Time now() override { return std::chrono::steady_clock::now(); }
	void wait_until(Time deadline) override;
	Duration cpu_time() override;
};

} // namespace segmentd
