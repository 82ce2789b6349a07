// SPDX-License-Identifier: MIT
/* Which outputs to light together. */
#pragma once

#include <set>

#include "protocol/chip.h"

namespace segmentd::cli {

using OutputSet = std::set<Output>;

struct Probe {
	Mode mode;
	OutputSet outputs{};
};

Probe make_probe(const Mode &mode, PinSet commons, PinSet segments);
/* Each pin is lit in the mode that lets it cross the most others. */
std::vector<Probe> common_probes(const Chip &chip);
Probe segment_probe(const Chip &chip, PinSet segments);
/* The modes that drive all of these, the one with the fewest commons first. */
std::vector<Mode> modes_for(const Chip &chip, const OutputSet &outputs);

} // namespace segmentd::cli
