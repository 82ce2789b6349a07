// SPDX-License-Identifier: MIT
/* --wait, for a layer that a key may close. */
#pragma once

#include "cli/draw/target.h"
#include "lib/client/session.h"

namespace segmentd::cli {

/* Prints the key, and returns true, if the news says that one has closed the layer. */
bool print_closing_key(const News &news, const Context &context, const Target &target);
/* The session has followed layers since before the drawing. Returns the exit status. */
int await_closing(Session &session, const Context &context, const Target &target);

} // namespace segmentd::cli
