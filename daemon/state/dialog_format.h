// SPDX-License-Identifier: MIT
#pragma once
/* A layer's questions in its state file. */

#include "daemon/questions/dialog_sequence.h"
#include "lib/files/value.h"

namespace segmentd::state {

/* It is all tables, so it comes last. It is empty if no question has been asked. */
std::string format_dialogs(const SavedDialogs &dialogs);
/* Takes the table "desk". Throws FileError. */
SavedDialogs read_dialogs(const Settings &settings);

} // namespace segmentd::state
