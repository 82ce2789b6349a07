// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/keys/events.h"

namespace segmentd {

/* Finds holds and runs of taps in the events of their keys. */
class Gestures {
public:
	/* What has become of a press. */
	struct Fate {
		/* The layer whose grab took it; 0 for none. */
		uint64_t layer = 0;
		bool woke_panel = false;
	};

	struct Found {
		const Key *gesture;
		Time time;
		/* As in the Fate of its presses. */
		uint64_t layer;
	};

	Gestures(const Board &board, Duration tap_time);

	/* Both append the gestures that fire. Call advance() up to an event's time before follow().
	 */
	void follow(const KeyEvent &event, Fate fate, std::vector<Found> &fired);
	void advance(Time now, std::vector<Found> &fired);
	Time deadline() const;
	/* For each key that is still down, the longest hold that it has reached. */
	std::vector<Found> reached() const;

private:
	struct State {
		const Key *key;
		/* By their times, and by their numbers of taps. */
		std::map<Duration, const Key *> holds{};
		std::map<unsigned, const Key *> runs{};

		uint64_t layer = 0;
		/* It is `never` while the key is up, or its press can make no gesture. */
		Time pressed = never;
		Duration reached{};
		/* Another key has been down too. */
		bool is_hold_spoilt = false;
		unsigned taps = 0;
		bool is_run_spoilt = false;
		Time run_ends = never;

		Time next_hold() const;
		Time due() const { return std::min(next_hold(), run_ends); }
	};

	static void press(State &state, const KeyEvent &event, Fate fate);
	void release(State &state, const KeyEvent &event, std::vector<Found> &fired) const;

	const Duration tap_time_;
	std::vector<State> states_;
};

} // namespace segmentd
