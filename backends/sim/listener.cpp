// SPDX-License-Identifier: MIT
#include "backends/sim/listener.h"

#include <algorithm>

namespace segmentd::sim {

Listener::Listener(std::string_view chip, unsigned cascade)
	: sheet_(datasheet(chip)), world_{std::minstd_rand(), {0, cascade}},
	  heard_(&world_.overheard.emplace()), model_(make_model(sheet_, world_))
{
}

size_t Listener::commons(unsigned mode) const
{
	return std::ranges::find(sheet_.layouts, mode, &Layout::command)->grids.size();
}

/*
 * Edges that share a sample are put in the order in which a working driver makes them: the strobe
 * falls first and rises last, and data moves while the clock is low, except in a START.
 */
void Listener::sample(Time time, const Levels &levels, Duration resolution)
{
	const auto [clock, data, strobe] = levels;
	const bool starts = model_->framed_by_data() && !model_->in_frame() && !data;
	const auto play = [&](Role role, bool its_turn) {
		const auto slot = static_cast<size_t>(role);

		if (its_turn && levels_ &&
		    std::exchange((*levels_)[slot], levels[slot]) != levels[slot])
			model_->edge(role, levels[slot], time);
	};

	heard_->resolution = resolution;
	if (!levels_) {
		levels_ = levels;
		model_->assume(Role::clock, clock);
		model_->assume(Role::data, data);
	}
	play(Role::select, !strobe);
	play(Role::data, clock || starts);
	play(Role::clock, true);
	play(Role::data, true);
	play(Role::select, true);
}

} // namespace segmentd::sim
