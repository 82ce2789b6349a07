// SPDX-License-Identifier: MIT
#pragma once

#include "cli/common/json.h"

namespace segmentd::cli {

/* Writes a line to standard output, and flushes it. */
void print_line(const std::string &line);
void print_object(Json::Members members);
void print_list(const Json::List &items);

} // namespace segmentd::cli
