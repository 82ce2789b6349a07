// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/calendar.h"
#include "lib/text/layout.h"

namespace segmentd {

Wording word_clock(const Calendar &calendar, const std::string &format, WallTime wall);
/* Seconds are rounded up, so that zero shows only at the end. */
Wording word_countdown(Duration left, size_t digits);

} // namespace segmentd
