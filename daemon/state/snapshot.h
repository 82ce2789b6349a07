// SPDX-License-Identifier: MIT
/* Takes what is to be saved off a panel, and puts it back on one whose board may differ. */
#pragma once

#include "daemon/panel/panel.h"
#include "daemon/state/saved_state.h"

namespace segmentd {

SavedPanel save(const Panel &panel);
/* The id of the bus tells on which one the owner has that name. */
SavedLayer save(const Layer &layer, const std::string &bus_id);

/* Both drop what the board has no place for, and log each loss. */
void restore(Panel &panel, const SavedPanel &saved, Now now);
/* Throws a Refusal if there is no room for the layer. */
const Layer &restore(Panel &panel, const SavedLayer &saved, Now now);

} // namespace segmentd
