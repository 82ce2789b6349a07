// SPDX-License-Identifier: MIT
/* What a content has besides digits: icons, bars and single segments. */
#pragma once

#include <set>

#include "daemon/display/blink.h"
#include "lib/text/update.h"

namespace segmentd {

struct Marks {
	std::map<std::string, bool> icons{};
	/* In percent. */
	std::map<std::string, uint64_t> bars{};
	std::map<Output, bool> segments{};
	/* Icons that blink while they are lit, by this content or by one below it. */
	std::set<std::string> blinking{};

	bool operator==(const Marks &) const = default;

	void forget(const Update &update);
	void set(const Update &update, const Board &board);
	/* Over what is there, whose digits are this picture. Also brings `next` forward. */
	void paint(Ram &ram, const Picture &picture, const Board &board, const Blink &blink,
		   Time now, Time &next) const;
	void paint_segments(Ram &ram, const Board &board) const;
};

} // namespace segmentd
