// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"

namespace segmentd::cli {

/* Declares "segctl ask" and its questions. The one that runs sets the exit status. */
void declare_ask(Command &segctl, const Context &context, int &status);

} // namespace segmentd::cli
