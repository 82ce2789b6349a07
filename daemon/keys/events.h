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
};

/* Turns debounced keys into events, in the order of their times. */
class KeyEvents {
public:
	KeyEvents(const Board &board, const KeyTiming &timing);

	/* Both append all that falls due up to `now`. */
	void change(unsigned source, const KeyChange &change, std::vector<KeyEvent> &events);
	void advance(Time now, std::vector<KeyEvent> &events);
	Time deadline() const;

private:
	struct State {
		const Key *key;
		bool down = false;
		Time pressed{};
		Time long_at = never;
		Time repeat_at = never;
		bool was_double = false;
		/* It has been part of a chord since it went down. */
		bool joined = false;
		bool was_long = false;
		/* A press up to then is the second of a double. */
		Time double_until = Time::min();

		Time due() const { return std::min(long_at, repeat_at); }
	};

	void press(State &state, bool may_be_stuck, std::vector<KeyEvent> &events) const;
	bool is_held(const Key &key) const;
	bool is_read(const Key &key) const;
	void silence_members(const State &chord);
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
