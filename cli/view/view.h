// SPDX-License-Identifier: MIT
/* Pictures of the panels in a terminal. */
#pragma once

#include "cli/common/context.h"

namespace segmentd::cli {

struct ViewOptions {
	std::string selected{};
	Names notes{};
};

/* A build without ncurses has absent.cpp, which only says so. */
void view_live(const Context &context, const ViewOptions &options, bool unicode);

} // namespace segmentd::cli
