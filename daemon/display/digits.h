// SPDX-License-Identifier: MIT
/* What one field shows as time passes: it may stand still, scroll, count or blink. */
#pragma once

#include "daemon/display/blink.h"
#include "lib/text/timepiece.h"
#include "lib/update/update.h"

namespace segmentd {

struct DigitsState {
	/* This field's share of an update. It has a `field` only if the client named one. */
	Update value;
	/* When it arrived. Fields that one update has set have the same time here. */
	Time set{};
	/* When its scroll, its frames or its timer began. */
	Time started{};
	/* When the first of its scroll_passes begins. */
	Time passes_from{};
	Time paused_at = never;
	/* A countdown has reached zero, and that has been announced. */
	bool finished = false;
	/* It is a line of the configuration's text. */
	bool configured = false;
	BootTime expires = for_good;
	std::optional<std::string> expired_text{};
	/* The whole time that its update gave it. */
	Duration lifetime{};

	bool operator==(const DigitsState &) const = default;
};

inline DigitsState begun(Update value, Time now)
{
	return {.value = std::move(value), .set = now, .started = now, .passes_from = now};
}

/* An empty text or cells that are all zero. */
bool is_blank(const DigitsState &digits);

/* What takes the place of these digits once they have expired. */
std::optional<DigitsState> after_expiry(const DigitsState &digits, Time now);

class Digits {
public:
	/* The value is a valid one, and the field outlives this. */
	Digits(DigitsState state, const Field &field, Now now);

	const DigitsState &state() const { return state_; }
	const Update &value() const { return state_.value; }

	/* If the older digits are alike, their scroll or their frames go on without a jump. */
	void go_on_from(const Digits &older, Time now);
	void set_options(const Update &options, Now now);
	void set_expiry(BootTime expires, Duration lifetime, std::optional<std::string> text);
	std::optional<Digits> expired(Now now) const;

	/* Transient digits are the daemon's own, and not saved. The label is to their left. */
	void make_transient(const std::string &label, bool is_veiled);
	bool is_transient() const { return label_.has_value(); }
	/* Clients get a dash for each numeral in the text of veiled digits. */
	bool is_veiled() const { return is_veiled_; }
	std::optional<std::string> public_text() const;
	Picture veiled_picture() const;

	/* Zero if nothing blinks. */
	Duration blink_period() const;
	/* Also brings `next` forward to when the picture may change. */
	Picture picture(Now now, const Blink &blink, Time &next) const;

	/* Zero if it stands still. */
	Duration pass_time(Now now) const;
	/* When this many whole passes will have gone by since they were asked for. */
	Time end_of_passes(uint64_t passes) const;
	Time passes_end() const { return end_of_passes(value().scroll_passes.value_or(0)); }
	/* What a countdown has left, or the time elapsed. */
	Duration timer(Time now) const;
	void set_paused(bool paused, Time now);
	Time countdown_end() const;
	void finish_countdown() { state_.finished = true; }
	void skip(Duration time);

private:
	Layout layout(Now now, Time &next) const;
	Layout timer_layout(Time now, Time &next) const;
	bool is_dark(Duration period, const Blink &blink, Now now, Time &next) const;
	void count_passes_from(Time now);

	DigitsState state_;
	const Field *field_;
	std::optional<Calendar> calendar_;
	/* As it was when it was set. Clocks, timers and frames are laid out anew each time. */
	Layout layout_;
	std::optional<Picture> label_;
	bool is_veiled_ = false;
};

} // namespace segmentd
