// SPDX-License-Identifier: MIT
#pragma once

#include "status/unit_watcher.h"

namespace segmentd::status {

/* Holds back bad news for as long as an ordinary boot or shutdown explains it. */
class Excuse {
public:
	/* After `patience` with no answer from systemd, the news is let through. */
	Excuse(UnitWatcher &systemd, std::optional<Duration> patience)
		: systemd_(systemd), patience_(patience)
	{
	}

	void note_good_news()
	{
		has_been_up_ = true;
		is_spent_ = false;
		asked_ = never;
	}

	/* Returns `now` once the news counts. An answer of systemd's may bring that forward. */
	Time holds_until(Time now)
	{
		asked_ = asked_ == never ? now : asked_;
		if (is_spent_ || now < asked_)
			return std::max(now, asked_);

		const std::optional<Phase> answer = systemd_.phase_since(asked_);
		const Time gives_up = patience_ ? asked_ + *patience_ : never;
		const Phase phase = answer.value_or(Phase());

		if (!answer && now < gives_up)
			return gives_up;
		/* A shutdown can be cancelled. */
		if (phase.is_stopping)
			return asked_ = now + 1s;
		if (!has_been_up_ && now < phase.boot_began + longest_boot)
			return asked_ = phase.boot_began + longest_boot;
		is_spent_ = true;
		return now;
	}

private:
	static constexpr Duration longest_boot = 2min;

	UnitWatcher &systemd_;
	const std::optional<Duration> patience_;
	bool has_been_up_ = false;
	bool is_spent_ = false;
	/* When systemd was last asked, or is to be asked again. */
	Time asked_ = never;
};

} // namespace segmentd::status
