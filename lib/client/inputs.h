// SPDX-License-Identifier: MIT
#pragma once

#include <utility>

#include "lib/client/info.h"

namespace segmentd {

/*
 * What a client has heard of keys and switches, so that it can take that back if the daemon dies.
 */
class HeardInputs {
public:
	void note(const PanelInfo &panel)
	{
		for (const auto &[name, state] : panel.switches) {
			levels_.try_emplace({panel.path, name}, state);
			if (state != "unknown")
				last_read_.try_emplace({panel.path, name}, state);
		}
	}

	HeardKey hear(HeardKey key)
	{
		const Input input{key.path, key.key};

		if (key.is_of_switch())
			levels_[input] = key.action;
		if (key.action == "on" || key.action == "off") {
			const std::string before = std::exchange(last_read_[input], key.action);

			key.has_moved = !before.empty() && before != key.action;
		}
		if (key.action == "press" || key.action == "cancel")
			held_[input] = key.action == "cancel";
		if (key.action == "release") {
			key.cancelled = held_[input];
			held_.erase(input);
		}
		return key;
	}

	/* Appends what the daemon would have sent before a clean stop. */
	void lose_daemon(std::vector<HeardKey> &keys)
	{
		const auto usec =
			static_cast<uint64_t>(current_time().steady.time_since_epoch() / 1us);

		for (auto &[input, state] : levels_)
			if (std::exchange(state, "unknown") != "unknown")
				keys.push_back({input.first, input.second, state, usec});
		for (const auto &[input, cancelled] : std::exchange(held_, {})) {
			if (!cancelled)
				keys.push_back({input.first, input.second, "cancel", usec});
			keys.push_back({input.first, input.second, "release", usec, true});
		}
	}

private:
	/* A panel's path, and a name. */
	using Input = std::pair<std::string, std::string>;

	std::map<Input, std::string> levels_;
	std::map<Input, std::string> last_read_;
	/* For each key that is down, whether its release has been cancelled. */
	std::map<Input, bool> held_;
};

} // namespace segmentd
