// SPDX-License-Identifier: MIT
#pragma once
/* A content in a state file. The readers throw FileError. */

#include "daemon/state/restore.h"
#include "lib/files/value.h"

namespace segmentd::state {

/* It ends in tables, so only tables may follow it. */
std::string format_content(const SavedContent &content);
Marks read_marks(const Settings &settings);
std::vector<SavedField> read_fields(const Settings &settings);
DigitsState read_digits(const Settings &settings);

} // namespace segmentd::state
