// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/chip.h"

namespace segmentd {

/* News from one source of keys, after debouncing. */
struct KeyChange {
	/* All of its keys that are down. */
	KeySet down = 0;
	Time time{};
	/* The key of a knob that has turned by one. */
	KeySet detent = 0;
	/* The keys go up because their source has failed or stopped. */
	bool forced = false;
};

} // namespace segmentd
