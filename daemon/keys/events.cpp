// SPDX-License-Identifier: MIT
#include "daemon/keys/events.h"

#include <algorithm>

namespace segmentd {

/* After a stall, repeats older than this are dropped instead of sent in a heap. */
constexpr Duration stalest_repeat = 1s;

constexpr Duration least_stuck_time = 1min;
constexpr size_t least_keys_in_spill = 3;

const char *action_name(Action action)
{
	static constexpr const char *names[] = {"press", "release", "long", "repeat", "double"};

	return names[static_cast<int>(action)];
}

static Duration time_until_stuck(const Key &key, const Board &board)
{
	Duration time = least_stuck_time;

	for (const Key &other : board.keys)
		if (other.gesture &&
		    std::ranges::includes(board.find_key(other.gesture->key)->positions,
					  key.positions))
			time = std::max(time, 2 * other.gesture->hold);
	return time;
}

KeyEvents::KeyEvents(const Board &board, const KeyTiming &timing) : board_(board), timing_(timing)
{
	for (const Key &key : board.keys)
		if (!key.gesture)
			states_.push_back({&key, time_until_stuck(key, board)});
}

bool KeyEvents::is_held(const Key &key) const
{
	return std::ranges::all_of(key.positions, [&](KeyPosition position) {
		return down_.contains(position.source) &&
		       (down_.at(position.source) & board_.key_bit(position));
	});
}

bool KeyEvents::is_read(const Key &key) const
{
	return std::ranges::all_of(key.positions, [&](KeyPosition position) {
		return read_.contains(position.source) &&
		       (read_.at(position.source) & board_.key_bit(position));
	});
}

Time KeyEvents::deadline() const
{
	return states_.empty() ? never : std::ranges::min(states_, {}, &State::due).due();
}

void KeyEvents::advance(Time now, std::vector<KeyEvent> &events)
{
	while (deadline() <= now) {
		State &state = *std::ranges::min_element(states_, {}, &State::due);
		const Time due = state.due();

		if (due == state.stuck_at) {
			state.stuck_at = never;
			state.is_stuck = true;
			continue;
		}
		if (due == state.long_at) {
			state.long_at = never;
			state.was_long = true;
			events.push_back({state.key, Action::long_press, due});
		} else if (now - due > stalest_repeat) {
			state.repeat_at +=
				std::max<int64_t>((now - due) / timing_.repeat, 1) * timing_.repeat;
			continue;
		} else {
			state.repeat_at += timing_.repeat;
			events.push_back({.key = state.key,
					  .action = Action::repeat,
					  .time = due,
					  .is_spilt = state.is_spilt,
					  .is_stuck = state.is_stuck});
		}
		now_ = due;
	}
}

std::vector<std::string> KeyEvents::stuck() const
{
	std::vector<std::string> names;

	for (const State &state : states_)
		if (state.is_stuck && state.key->positions.size() == 1)
			names.push_back(state.key->name);
	return names;
}

void KeyEvents::skip(Duration time)
{
	for (State &state : states_)
		state.stuck_at = moved(state.stuck_at, -time);
}

/*
 * The other keys that are down. A broken key must not disable the rest, so one that is stuck or was
 * down at the start does not count. Those that were all down at the start count for each other.
 */
std::vector<const Key *> KeyEvents::company_of(const State &state) const
{
	std::vector<const Key *> others;

	for (const State &other : states_)
		if (other.down && other.key->positions.size() == 1 && !other.is_stuck &&
		    (!other.was_down_at_start || state.was_down_at_start) &&
		    !std::ranges::includes(state.key->positions, other.key->positions))
			others.push_back(other.key);
	return others;
}

bool KeyEvents::is_in_spill(const State &state) const
{
	std::vector<KeyPosition> all = state.key->positions;

	for (const Key *other : company_of(state))
		all.push_back(other->positions.front());
	std::ranges::sort(all);
	return all.size() >= least_keys_in_spill &&
	       std::ranges::none_of(states_, [&](const State &chord) {
		       return chord.down && std::ranges::includes(chord.key->positions, all);
	       });
}

/* Takes the events of one scan. Its first press must already know of its last. */
void KeyEvents::judge_scan(std::span<KeyEvent> events)
{
	for (State &state : states_) {
		state.is_spilt |= state.down && is_in_spill(state);
		for (KeyEvent &event : events) {
			if (event.key != state.key)
				continue;
			event.is_spilt = state.is_spilt;
			event.has_company = state.down && !company_of(state).empty();
		}
	}
}

void KeyEvents::silence_members(const State &chord)
{
	for (State &member : states_) {
		if (&member == &chord ||
		    !std::ranges::includes(chord.key->positions, member.key->positions))
			continue;
		member.joined = true;
		member.long_at = member.repeat_at = never;
	}
}

void KeyEvents::press(State &state, bool may_be_stuck, std::vector<KeyEvent> &events) const
{
	const bool repeats = timing_.repeat_delay > 0ns && timing_.repeat > 0ns;

	state.down = true;
	state.joined = state.was_long = state.is_spilt = false;
	state.was_down_at_start = may_be_stuck;
	state.stuck_at = now_ + state.stuck_after;
	state.pressed = now_;
	state.long_at = timing_.long_press > 0ns ? now_ + timing_.long_press : never;
	state.repeat_at = repeats ? now_ + timing_.repeat_delay : never;
	state.was_double = now_ <= state.double_until;
	events.push_back({.key = state.key,
			  .action = Action::press,
			  .time = now_,
			  .may_be_stuck = may_be_stuck});
	if (state.was_double)
		events.push_back({state.key, Action::double_press, now_});
}

void KeyEvents::release(State &state, bool cancelled, std::vector<KeyEvent> &events) const
{
	const bool tap =
		!state.was_double && !state.joined && now_ - state.pressed < timing_.double_press;

	state.down = state.is_stuck = false;
	state.long_at = state.repeat_at = state.stuck_at = never;
	state.double_until = tap ? now_ + timing_.double_press : Time::min();
	events.push_back({state.key, Action::release, now_,
			  !cancelled && !state.joined && !state.was_long, cancelled});
}

void KeyEvents::change(unsigned source, const KeyChange &change, std::vector<KeyEvent> &events)
{
	advance(change.time, events);
	/* A change can arrive from the other thread just after a later event went out. */
	now_ = std::max(now_, change.time);
	down_[source] = change.down;
	read_[source] &= ~change.unread;

	const size_t earlier = events.size();

	/* Chords come last in the list: pressed after their members, and released before them. */
	for (size_t i = states_.size(); i--;)
		if (states_[i].down && !is_held(*states_[i].key))
			release(states_[i], !is_read(*states_[i].key), events);
	for (State &state : states_)
		if (!state.down && is_held(*state.key))
			press(state, !is_read(*state.key), events);
	read_[source] = ~change.unread;
	for (const State &state : states_)
		if (state.down)
			silence_members(state);
	judge_scan(std::span(events).subspan(earlier));
	for (const Key &key : board_.keys) {
		if (!key.is_detent || !(change.detent & board_.key_bit(key.positions[0])))
			continue;
		events.push_back({&key, Action::press, now_});
		events.push_back({&key, Action::release, now_, true});
	}
}

} // namespace segmentd
