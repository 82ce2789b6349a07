// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "protocol/clocks.h"

namespace segmentd {

/* For how long a person has been able to read one layer's digits. */
class Sight {
public:
	enum State { hidden, under_hold_text, clear };

	/* Takes what a new picture shows of them. */
	void follow(State state, Time now)
	{
		if (state == hidden)
			since_ = until_ = never;
		else if (state == under_hold_text)
			until_ = std::min(until_, now);
		else if (std::exchange(until_, never) != never || since_ == never)
			since_ = now;
	}

	/* Under a hold's text, it is the time before that came. Nothing if they were not read. */
	std::optional<Duration> time_read(Time at) const
	{
		return since_ == never ? std::nullopt
				       : std::optional(std::min(at, until_) - since_);
	}

	/* Call it before follow(). A text that keeps changing must not keep its layer open. */
	void follow_text(std::string text, Time now)
	{
		if (text != text_ && !text.empty() && since_ != never && now >= text_came_ + 2s)
			text_came_ = now;
		text_ = std::move(text);
	}

	/* Since a text took the place of other digits that could be read. */
	Duration text_age(Time at) const { return at - text_came_; }

	void skip(Duration time)
	{
		text_came_ = moved(text_came_, -time);
		since_ = moved(since_, -time);
		until_ = moved(until_, -time);
	}

private:
	Time since_ = never;
	Time until_ = never;
	std::string text_;
	Time text_came_{-century};
};

} // namespace segmentd
