// SPDX-License-Identifier: MIT
/* The log is standard error. lib/base/log would bring spdlog, and memory is scarce. */
#pragma once

#include <cstdio>
#include <cstdlib>

#include "lib/base/strings.h"

namespace segmentd::status {

/* The journal takes the prefix for the priority. */
inline void warn(std::string_view message)
{
	std::fprintf(stderr, "%s%s\n", std::getenv("JOURNAL_STREAM") ? "<4>" : "",
		     printable(message).c_str());
}

} // namespace segmentd::status
