// SPDX-License-Identifier: MIT
#include "cli/map/probes.h"

#include <algorithm>
#include <bit>

namespace segmentd::cli {

Probe make_probe(const Mode &mode, PinSet commons, PinSet segments)
{
	Probe probe{mode};

	for (const unsigned common : members(commons & mode.commons))
		for (const unsigned segment : members(segments & mode.segments))
			probe.outputs.insert({common, segment});
	return probe;
}

std::vector<Probe> common_probes(const Chip &chip)
{
	const bool lcd = chip.traits().lcd;
	std::vector<Probe> probes;

	/* Sixteen commons are told apart by two rounds of four. */
	if (std::popcount(chip.commons()) == 16) {
		for (unsigned i = 0; i < 4; i++) {
			const unsigned first = std::countr_zero(chip.commons());

			probes.push_back(
				make_probe(chip.modes.back(), 0x000fU << (first + 4 * i), ~0U));
			probes.push_back(
				make_probe(chip.modes.back(), 0x1111U << (first + i), ~0U));
		}
		return probes;
	}
	for (const unsigned common : members(chip.commons())) {
		const auto first = std::ranges::find_if(chip.modes, [&](const Mode &mode) {
			return contains(mode.commons, common);
		});

		probes.push_back(make_probe(lcd ? chip.modes.back() : *first, 1U << common, ~0U));
	}
	return probes;
}

Probe segment_probe(const Chip &chip, PinSet segments)
{
	const auto last =
		std::find_if(chip.modes.rbegin(), chip.modes.rend(),
			     [&](const Mode &mode) { return !(segments & ~mode.segments); });

	return make_probe(chip.traits().seven_segment_mode ? chip.modes.front() : *last, ~0U,
			  segments);
}

std::vector<Mode> modes_for(const Chip &chip, const OutputSet &outputs)
{
	std::vector<Mode> modes;

	for (const Mode &mode : chip.modes)
		if (std::ranges::all_of(outputs, [&](Output at) { return mode.drives(at); }))
			modes.push_back(mode);
	return modes;
}

} // namespace segmentd::cli
