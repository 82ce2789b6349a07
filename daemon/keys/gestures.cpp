// SPDX-License-Identifier: MIT
#include "daemon/keys/gestures.h"

#include <algorithm>

namespace segmentd {

Gestures::Gestures(const Board &board, Duration tap_time) : tap_time_(tap_time)
{
	for (const Key &key : board.keys) {
		State state{&key};

		for (const Key &other : board.keys) {
			if (!other.gesture || other.gesture->key != key.name)
				continue;
			if (other.gesture->taps)
				state.runs[other.gesture->taps] = &other;
			else
				state.holds[other.gesture->hold] = &other;
		}
		if (!state.holds.empty() || !state.runs.empty())
			states_.push_back(std::move(state));
	}
}

Time Gestures::State::next_hold() const
{
	const auto next = holds.upper_bound(reached);

	if (pressed == never || is_hold_spoilt || next == holds.end())
		return never;
	return pressed + next->first;
}

Time Gestures::deadline() const
{
	return states_.empty() ? never : std::ranges::min_element(states_, {}, &State::due)->due();
}

void Gestures::advance(Time now, std::vector<Found> &fired)
{
	while (deadline() <= now) {
		State &state = *std::ranges::min_element(states_, {}, &State::due);
		const Time due = state.due();

		if (due == state.run_ends) {
			if (!state.is_run_spoilt && state.runs.contains(state.taps))
				fired.push_back({state.runs.at(state.taps), due, state.layer});
			state.run_ends = never;
			continue;
		}
		state.reached = due - state.pressed;
		/* The longest hold has nothing to wait for. */
		if (state.next_hold() == never)
			fired.push_back({state.holds.at(state.reached), due, state.layer});
	}
}

void Gestures::press(State &state, const KeyEvent &event, Fate fate)
{
	const bool goes_on = state.run_ends != never;

	state.is_run_spoilt = goes_on && (state.is_run_spoilt || fate.layer != state.layer);
	state.is_run_spoilt |= fate.woke_panel || event.may_be_stuck;
	state.taps = goes_on ? state.taps + 1 : 1;
	state.run_ends = never;
	state.layer = fate.layer;
	state.pressed = event.may_be_stuck ? never : event.time;
	state.reached = 0ns;
	state.is_hold_spoilt = event.has_company;
}

void Gestures::release(State &state, const KeyEvent &event, std::vector<Found> &fired) const
{
	const bool has_fired = state.next_hold() == never;
	const Time pressed = std::exchange(state.pressed, never);

	if (pressed == never || event.cancelled || event.is_spilt)
		return;
	if (state.reached > 0ns && !has_fired)
		fired.push_back({state.holds.at(state.reached), event.time, state.layer});
	if (state.reached == 0ns && event.time - pressed < tap_time_)
		state.run_ends = event.time + tap_time_;
}

static bool spoils_holds(const KeyEvent &press)
{
	return press.key->positions.size() == 1 && !press.key->is_detent && !press.may_be_stuck;
}

void Gestures::follow(const KeyEvent &event, Fate fate, std::vector<Found> &fired)
{
	for (State &state : states_) {
		const bool is_own = state.key == event.key;

		if (event.action == Action::press && is_own)
			press(state, event, fate);
		else if (event.action == Action::release && is_own)
			release(state, event, fired);
		else if (event.action == Action::press &&
			 std::ranges::includes(event.key->positions, state.key->positions))
			state.pressed = never; /* It has joined this chord. */
		else if (event.action == Action::press && spoils_holds(event))
			state.is_hold_spoilt |= state.next_hold() != never;
	}
}

std::vector<Gestures::Found> Gestures::reached() const
{
	std::vector<Found> holds;

	for (const State &state : states_)
		if (state.pressed != never && state.reached > 0ns && !state.is_hold_spoilt)
			holds.push_back({state.holds.at(state.reached),
					 state.pressed + state.reached, state.layer});
	return holds;
}

} // namespace segmentd
