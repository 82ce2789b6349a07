// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/timepiece.h"
#include "lib/text/update.h"

namespace segmentd {

/* What one client, or the panel itself, wants shown. */
class Content {
public:
	explicit Content(const Board &board) : board_(&board) {}

	/* All of it, or a Refusal and nothing. */
	void apply(const Update &update, Time now);
	void clear();

	/* The update that makes this content from nothing, if applied at started(). */
	const Update &state() const { return state_; }
	Time started() const { return started_; }
	uint64_t revision() const { return revision_; }

	bool has_digits() const { return state_.sources(); }
	std::string text() const;
	std::vector<std::string> lit_icons() const;

	/* Also brings `next` forward to when the picture may change. */
	Picture picture(Now now, Time &next) const;
	void overlay(Ram &ram) const;

	/* When a countdown that is still running ends. */
	Time countdown_end() const;
	/* True once for each countdown that reaches zero. */
	bool finish_countdown(Time now);

private:
	Layout layout(Now now, Time &next) const;
	Picture scroll(const Cells &strip, Time now, Time &next) const;
	void blink(Picture &picture, Now now, Time &next) const;

	const Board *board_;
	Update state_;
	Layout text_layout_;
	Time started_{};
	bool counting_ = false;
	uint64_t revision_ = 0;
};

} // namespace segmentd
