// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/keys/change.h"
#include "lib/board/board.h"
#include "lib/config/timing.h"

namespace segmentd {

enum class Action { press, release, long_press, repeat, double_press };

const char *action_name(Action action);

struct KeyEvent {
	const Key *key;
	Action action;
	Time time;
	/* Of a release: the press gave no long, and joined no chord. */
	bool clicks = false;
	/* Of a release: no person made it, but a fault, a reload or a stop. */
	bool cancelled = false;
	/* Of a press: the key was down when it was first read. */
	bool may_be_stuck = false;
	/* Of a press: another key is down too. */
	bool has_company = false;
	/* Since its press, the key has been one of three or more that form no chord. */
	bool is_spilt = false;
	/* Of a repeat: the key has been down for longer than anyone holds one. */
	bool is_stuck = false;
};

/* Turns debounced keys into events, in the order of their times. */
class KeyEvents {
public:
	KeyEvents(const Board &board, const KeyTiming &timing);

	/* Both append all that falls due up to `now`. */
	void change(unsigned source, const KeyChange &change, std::vector<KeyEvent> &events);
	void advance(Time now, std::vector<KeyEvent> &events);
	Time deadline() const;
	std::vector<std::string> stuck() const;
	/* Only the time until a key is stuck passes. */
	void skip(Duration time);

private:
	struct State {
		const Key *key;
		Duration stuck_after;
		bool down = false;
		bool was_down_at_start = false;
		bool is_spilt = false;
		bool is_stuck = false;
		Time stuck_at = never;
		Time pressed{};
		Time long_at = never;
		Time repeat_at = never;
		bool was_double = false;
		/* It has been part of a chord since it went down. */
		bool joined = false;
		bool was_long = false;
		/* A press up to then is the second of a double. */
		Time double_until = Time::min();

		Time due() const { return std::min({long_at, repeat_at, stuck_at}); }
	};

	void press(State &state, bool may_be_stuck, std::vector<KeyEvent> &events) const;
	bool is_held(const Key &key) const;
	bool is_read(const Key &key) const;
	void silence_members(const State &chord);
	std::vector<const Key *> company_of(const State &state) const;
	bool is_in_spill(const State &state) const;
	void judge_scan(std::span<KeyEvent> events);
	void release(State &state, bool cancelled, std::vector<KeyEvent> &events) const;

	const Board &board_;
	KeyTiming timing_;
	/* By source. */
	std::map<unsigned, KeySet> down_;
	std::map<unsigned, KeySet> read_;
	std::vector<State> states_;
	Time now_{};
};

} // namespace segmentd
