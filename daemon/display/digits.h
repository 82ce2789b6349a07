// SPDX-License-Identifier: MIT
/* What one field shows as time passes: it may stand still, scroll, count or blink. */
#pragma once

#include "daemon/display/blink.h"
#include "lib/text/timepiece.h"
#include "lib/text/update.h"

namespace segmentd {

struct DigitsState {
	/* This field's share of an update. It has a `field` only if the client named one. */
	Update value;
	/* When it arrived. The fields that one update has set are told by this. */
	Time set{};
	/* When its scroll, its frames or its timer began. */
	Time started{};
	/* A countdown has reached zero, and that has been announced. */
	bool finished = false;

	bool operator==(const DigitsState &) const = default;
};

class Digits {
public:
	/* The value is a valid one, and the surface outlives this. */
	Digits(DigitsState state, const Surface &surface, Now now);

	const DigitsState &state() const { return state_; }
	const Update &value() const { return state_.value; }

	/* If those that these replace say the same, the scroll or the frames go on. */
	void go_on_from(const Digits &older);
	void set_options(const Update &options, Now now);

	/* Zero if nothing blinks. */
	Duration blink_period() const;
	/* Also brings `next` forward to when the picture may change. */
	Picture picture(Now now, const Blink &blink, Time &next) const;

	/* Zero if it stands still. */
	Duration pass_time() const;
	Time passes_end() const { return end_of_passes(value().scroll_passes.value_or(0)); }
	Time countdown_end() const;
	void finish_countdown() { state_.finished = true; }

private:
	Layout layout(Now now, Time &next) const;
	Time end_of_passes(uint64_t passes) const;

	DigitsState state_;
	const Surface *surface_;
	std::optional<Calendar> calendar_;
	/* As it was when it was set. Clocks, timers and frames are laid out anew each time. */
	Layout layout_;
};

} // namespace segmentd
