// SPDX-License-Identifier: MIT
#pragma once

#include "cli/common/context.h"
#include "cli/setup/draft.h"

namespace segmentd::cli {

/* Asks for what the draft lacks. With no configuration's path, it takes the daemon's. */
void set_up(const Context &context, const std::string &config, const Draft &given);

} // namespace segmentd::cli
