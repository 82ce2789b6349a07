// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"

namespace segmentd::cli {

/* Adds "ask" and its questions. Each puts its exit status in `status`. */
void declare_ask(Command &segctl, const Context &context, int &status);
/* Has the daemon ask it, and prints the answer. Returns the exit status. */
int ask(const Context &context, const QuestionSpec &spec, bool prints_steps);

} // namespace segmentd::cli
