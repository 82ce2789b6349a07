// SPDX-License-Identifier: MIT
/* What a content has besides digits: icons, bars, single segments, sound and urgency. */
#pragma once

#include <functional>
#include <set>

#include "daemon/display/blink.h"
#include "lib/update/update.h"

namespace segmentd {

template <typename Value>
struct Mark {
	Value value{};
	BootTime expires = for_good;
	/* The whole time that its update gave it. */
	Duration lifetime{};

	bool operator==(const Mark &) const = default;
};

template <typename Subject, typename Value>
using MarksBy = std::map<Subject, Mark<Value>>;

/* mark_kinds.h lists its members. */
struct Marks {
	MarksBy<std::string, bool> icons{};
	/* In percent. */
	MarksBy<std::string, uint64_t> bars{};
	MarksBy<Output, bool> segments{};
	/* Icons that blink while they are lit, by this content or by one below it. */
	std::set<std::string> blinking{};
	/* The panel does not idle. */
	Mark<bool> awake{};
	/* An icon has either a pattern or an entry in `icons`. */
	MarksBy<std::string, Times> patterns{};
	Mark<Times> sound{};
	Mark<bool> urgent{};
	Mark<bool> bright{};

	bool operator==(const Marks &) const = default;

	void forget(const Update &update);
	void set(const Update &update, BootTime expires, const Board &board);
	/* A person could see or hear one of them. */
	bool is_perceptible() const;
	BootTime next_expiry() const;
	using VisitExpiry = std::function<void(BootTime &expires, Duration &lifetime)>;
	/* Only for the marks that expire. */
	void visit_expiries(const VisitExpiry &visit);
	void move_expiries(Duration by);
	/* True if any has expired. */
	bool expire(BootTime now);

	/* Over what is there, whose digits are this picture. Also brings `next` forward. */
	void paint(ImageSpan image, const Picture &picture, const Board &board, const Blink &blink,
		   Time now, Time &next) const;
	void paint_segments(ImageSpan image, const Board &board) const;
};

} // namespace segmentd
