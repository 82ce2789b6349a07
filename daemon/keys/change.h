// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/chip.h"

namespace segmentd {

constexpr KeySet all_keys = ~KeySet{0};

/* News from one source of keys, after debouncing. */
struct KeyChange {
	/* All of its keys that are down. */
	KeySet down = 0;
	Time time{};
	/* The key of a knob that has turned by one. */
	KeySet detent = 0;
	/* Keys whose level is not known: they have not been read yet, or have failed or stopped. */
	KeySet unread = 0;
};

} // namespace segmentd
