// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/pins.h"

namespace segmentd {

struct Schedule {
	Duration refresh = 1000ms;
	Duration poll = 10ms;
	Duration debounce = 20ms;
	bool operator==(const Schedule &) const = default;
};

} // namespace segmentd
