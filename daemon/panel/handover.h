// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "protocol/clocks.h"

namespace segmentd {

/* What is too short-lived to be saved, but would change the picture if a restart lost it. */
struct Handover {
	Time last_used{};
	std::string notice{};
	Time notice_ends = never;

	bool operator==(const Handover &) const = default;
};

} // namespace segmentd
