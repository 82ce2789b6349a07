// SPDX-License-Identifier: MIT
/* What a content has besides digits: icons, bars and single segments. */
#pragma once

#include <set>

#include "daemon/display/blink.h"
#include "lib/update/update.h"

namespace segmentd {

template <typename Value>
struct Mark {
	Value value{};
	Time expires = never;

	bool operator==(const Mark &) const = default;
};

struct Marks {
	std::map<std::string, Mark<bool>> icons{};
	/* In percent. */
	std::map<std::string, Mark<uint64_t>> bars{};
	std::map<Output, Mark<bool>> segments{};
	/* Icons that blink while they are lit, by this content or by one below it. */
	std::set<std::string> blinking{};
	/* The panel does not idle. */
	Mark<bool> awake{};

	bool operator==(const Marks &) const = default;

	void forget(const Update &update);
	void set(const Update &update, Time expires, const Board &board);
	Time next_expiry() const;
	/* True if any has expired. */
	bool expire(Time now);

	/* Over what is there, whose digits are this picture. Also brings `next` forward. */
	void paint(ImageSpan image, const Picture &picture, const Board &board, const Blink &blink,
		   Time now, Time &next) const;
	void paint_segments(ImageSpan image, const Board &board) const;
};

} // namespace segmentd
