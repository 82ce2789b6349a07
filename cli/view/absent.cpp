// SPDX-License-Identifier: MIT
#include "cli/view/view.h"

namespace segmentd::cli {

void view_live(const Context & /* context */, const ViewOptions & /* options */, bool /* unicode */)
{
	throw std::runtime_error(
		"this build has no live view; use --once, or build it with -Dview=enabled");
}

} // namespace segmentd::cli
