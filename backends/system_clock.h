// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/pins.h"

namespace segmentd {

Time monotonic_now();

/* Spins through short waits, where a sleep would overshoot, and sleeps through long ones. */
class SystemClock final : public Clock {
public:
	Time now() override { return monotonic_now(); }
	void wait_until(Time deadline) override;
	Duration cpu_time() override;
};

} // namespace segmentd
