// SPDX-License-Identifier: MIT
/* Brings a content back onto a board that may have changed since. */
#pragma once

#include "daemon/display/content.h"

namespace segmentd {

/* Drops only what the board no longer has, and returns the reason for each loss. */
Names restore(Content &content, const ContentState &state, const Board &board, Time now);

} // namespace segmentd
