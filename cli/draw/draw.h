// SPDX-License-Identifier: MIT
/* What the commands that draw have in common. Each fills in the context's update first. */
#pragma once

#include "cli/common/context.h"

namespace segmentd::cli {

/* These declare the options of a command that draws, and of one that replaces the digits. */
Command &add_drawing_options(Command &command, Context &context);
Command &add_digit_options(Command &command, Context &context);

/* Returns the exit status once the chip has it, or with --wait once its layer has closed. */
int draw(const Context &context);
/* Draws standard input's newest line as the update's text or number. Returns the exit status. */
int draw_lines(const Context &context);

} // namespace segmentd::cli
