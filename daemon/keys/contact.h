// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "protocol/clocks.h"

namespace segmentd {

/*
 * Debounces a key from its edges, by the Debouncer's rules: a change counts once it has lasted a
 * moment, and the key is then deaf for the debounce time.
 */
class Contact {
public:
	explicit Contact(Duration deaf_time) : deaf_time_(deaf_time) {}

	void move(bool closed, Time time)
	{
		if (std::exchange(closed_, closed) != closed)
			moved_ = std::max(moved_, time);
	}

	/* When the contact's state will count, unless it moves again. */
	Time due() const
	{
		return closed_ == down_ ? never : std::max(moved_ + settling, deaf_until_);
	}

	/* Returns the time of the change, if one is due. */
	std::optional<Time> settle(Time now)
	{
		const Time time = due();

		if (now < time)
			return std::nullopt;
		down_ = closed_;
		deaf_until_ = time + deaf_time_;
		return time;
	}

	bool is_down() const { return down_; }

	static constexpr Duration settling = 2ms;

private:
	Duration deaf_time_;
	bool closed_ = false;
	bool down_ = false;
	Time moved_{};
	Time deaf_until_{};
};

} // namespace segmentd
