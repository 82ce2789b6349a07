// SPDX-License-Identifier: MIT
#include "daemon/simulation/key_presser.h"

#include <fmt/format.h>

namespace segmentd {

constexpr size_t most_presses_a_key = 256;
constexpr Duration longest_press = 10min;
/* Several times the longest poll period and debounce time together. */
constexpr Duration longest_unnoticed = 5s;

void KeyPresser::press(const Key &key, Duration hold, Reply reply)
{
	if (hold > longest_press)
		throw Refusal(Refusal::invalid_args,
			      fmt::format("ms is {}; it must be from 0 to {}", hold / 1ms,
					  longest_press / 1ms));
	if (queues_[&key].size() == most_presses_a_key)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("{} presses of {} are waiting, which is the limit",
					  most_presses_a_key, key.name));
	queues_[&key].push_back({hold, std::move(reply)});
}

bool KeyPresser::advance(const Key &key, Press &press, Time now)
{
	const auto enter = [&](Stage stage, Duration time) {
		press.stage = stage;
		press.due = now + time;
	};

	/* A gesture is performed as soon as it is asked for, so its signals have gone out. */
	if (key.gesture) {
		press.reply(nullptr);
		return true;
	}
	if (press.stage == Stage::waiting) {
		press.releases_before = keypad_.releases(key);
		set_key_(key, true);
		/* A knob's detent releases its key by itself, so there is nothing to hold. */
		enter(key.is_detent ? Stage::lifting : Stage::pressing, longest_unnoticed);
	}
	if (press.stage == Stage::pressing && keypad_.is_down(key))
		enter(Stage::holding, press.hold);
	if (press.stage == Stage::holding && now >= press.due) {
		set_key_(key, false);
		enter(Stage::lifting, longest_unnoticed);
	}
	if (press.stage == Stage::lifting && keypad_.releases(key) > press.releases_before) {
		press.reply(nullptr);
		return true;
	}
	if (now < press.due)
		return false;

	const Refusal unnoticed(Refusal::offline, "the panel does not notice key " + key.name);

	set_key_(key, false);
	press.reply(&unnoticed);
	return true;
}

Time KeyPresser::run(Time now)
{
	Time next = never;

	for (auto &[key, queue] : queues_) {
		while (!queue.empty() && advance(*key, queue.front(), now))
			queue.pop_front();
		if (!queue.empty())
			next = std::min(next, queue.front().due);
	}
	return next;
}

void KeyPresser::abandon()
{
	const Refusal gone(Refusal::offline, "the panel has been stopped or reconfigured");

	for (const auto &[key, queue] : std::exchange(queues_, {}))
		for (const Press &press : queue)
			press.reply(&gone);
}

} // namespace segmentd
