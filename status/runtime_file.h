// SPDX-License-Identifier: MIT
/* What the service keeps across its restarts. A failure only reaches the log. */
#pragma once

#include <functional>

#include "lib/files/value.h"

namespace segmentd::status {

/* Empty with no directory, and the others then do nothing. */
std::string runtime_path(const std::string &directory, const std::string &name);
/* Calls read(table) if there is such a file. */
void load_runtime_file(const std::string &path, const std::function<void(const Value &)> &read);
/* An empty text removes it. */
void save_runtime_file(const std::string &path, const std::string &text);

} // namespace segmentd::status
