// SPDX-License-Identifier: MIT
#include "daemon/keys/switches.h"

#include <algorithm>

namespace segmentd {

constexpr size_t most_switch_changes = 1024;

const char *level_name(Level level)
{
	static constexpr const char *names[] = {"unknown", "off", "on"};

	return names[static_cast<int>(level)];
}

Switches::Switches(const Board &board) : board_(board)
{
	for (const Key &input : board.switches)
		states_.push_back({&input});
}

void Switches::tell(State &state, Time time)
{
	const Level level = suspended_ ? Level::unknown : state.read;

	if (std::exchange(state.told, level) == level)
		return;
	/* Changes wait while the bus does not read. If too many do, only the last state counts. */
	if (changes_.size() >= most_switch_changes)
		std::erase_if(changes_, [&](const auto &old) { return old.input == state.input; });
	changes_.push_back({state.input, level, time});
}

bool Switches::change(unsigned source, const KeyChange &change)
{
	bool has_moved = false;

	for (State &state : states_) {
		if (state.input->positions.empty() ||
		    state.input->positions.front().source != source)
			continue;

		const KeySet bit = board_.key_bit(state.input->positions.front());
		const Level before = state.read;

		state.read = change.down & bit ? Level::on : Level::off;
		if (change.unread & bit)
			state.read = Level::unknown;
		has_moved |= before != state.read && before != Level::unknown &&
			     state.read != Level::unknown;
		tell(state, change.time);
	}
	return has_moved;
}

void Switches::suspend(bool suspended, Time now)
{
	suspended_ = suspended;
	for (State &state : states_)
		tell(state, now);
}

std::map<std::string, bool> Switches::known() const
{
	std::map<std::string, bool> all;

	for (const State &state : states_)
		if (state.told != Level::unknown)
			all[state.input->name] = state.told == Level::on;
	return all;
}

std::map<std::string, std::string> Switches::levels() const
{
	std::map<std::string, std::string> all;

	for (const State &state : states_)
		all[state.input->name] = level_name(state.told);
	return all;
}

} // namespace segmentd
