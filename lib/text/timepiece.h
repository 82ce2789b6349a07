// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "protocol/pins.h"

namespace segmentd {

/* One instant on both clocks. */
struct Now {
	Time steady{};
	/* Since the Unix epoch. */
	Duration wall{};
};

Now current_time();

/* Local time by strftime; nothing if the result is too long. */
std::optional<std::string> format_clock(const std::string &format, Duration wall);
/* Rounded up, so that zero shows only at the end. */
std::string format_countdown(Duration left, size_t digits);

} // namespace segmentd
