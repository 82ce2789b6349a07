// SPDX-License-Identifier: MIT
#pragma once

#include <deque>

#include "daemon/panel/keypad.h"
#include "daemon/panel/reply.h"

namespace segmentd {

/* Presses simulated keys, each until the panel has noticed. Presses of one key take turns. */
class KeyPresser {
public:
	using SetKey = std::function<void(const Key &, bool down)>;

	KeyPresser(const Keypad &keypad, SetKey set_key)
		: keypad_(keypad), set_key_(std::move(set_key))
	{
	}

	/* Throws a Refusal, or replies in the run() after the key's release. */
	void press(const Key &key, Duration hold, Reply reply);
	/* Returns the next deadline. Call it also whenever a key has changed. */
	Time run(Time now);
	void abandon();

private:
	enum class Stage { waiting, pressing, holding, lifting };

	struct Press {
		Duration hold;
		Reply reply;
		Stage stage = Stage::waiting;
		Time due = never;
		uint64_t releases_before = 0;
	};

	/* Returns true once the caller of this press has had its reply. */
	bool advance(const Key &key, Press &press, Time now);

	const Keypad &keypad_;
	const SetKey set_key_;
	std::map<const Key *, std::deque<Press>> queues_;
};

} // namespace segmentd
