// SPDX-License-Identifier: MIT
#pragma once
/* A layer's questions in its state file. */

#include "daemon/questions/desk.h"
#include "lib/files/value.h"

namespace segmentd::state {

/* It is all tables, so it comes last. It is empty if no question has been asked. */
std::string format_desk(const SavedDesk &desk);
/* Takes the table "desk". Throws FileError. */
SavedDesk read_desk(const Settings &settings);

} // namespace segmentd::state
