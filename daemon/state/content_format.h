// SPDX-License-Identifier: MIT
#pragma once
/* A content or a layer in a state file. The readers throw FileError. */

#include "daemon/state/saved_state.h"
#include "lib/files/value.h"

namespace segmentd::state {

/* Both end in tables, so only tables may follow. The prefix goes before the names of those. */
std::string format_content(const SavedContent &content, const char *prefix = "");
/* Its place, its keys and its content. */
std::string format_layer(const SavedLayer &layer, const char *prefix = "");
SavedLayer read_layer(const Settings &settings);
Marks read_marks(const Settings &settings);
std::vector<SavedField> read_fields(const Settings &settings);
DigitsState read_digits(const Settings &settings);

} // namespace segmentd::state
