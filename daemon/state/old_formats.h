// SPDX-License-Identifier: MIT
#pragma once
/* Migrations from the earlier versions of the state files. */

#include "daemon/state/saved_state.h"
#include "lib/files/value.h"

namespace segmentd::state {

/* Versions 1 and 2 list the updates that still had digits somewhere, the oldest first. */
std::vector<SavedField> read_updates(const Settings &settings, const Board &board);
/* Versions 1 and 2 do not mark the configured text, so digits that equal it count as it. */
void find_configured(SavedPanel &panel, const Board &board);
/* Versions 1 to 3 have their expiries on the monotonic clock. */
void move_expiries_to_boot_clock(SavedContent &content, Now now);

} // namespace segmentd::state
