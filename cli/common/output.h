// SPDX-License-Identifier: MIT
#pragma once

#include "cli/common/json.h"
#include "lib/client/info.h"

namespace segmentd::cli {

/* Writes a line to standard output, and flushes it. */
void print_line(const std::string &line);
void print_object(Json::Members members);
void print_list(const Json::List &items);

void print_key(const HeardKey &heard, const std::string &panel, bool as_json);

} // namespace segmentd::cli
