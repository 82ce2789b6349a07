// SPDX-License-Identifier: MIT
/* Pictures as strings, through a table of shapes that belongs to the tests. */
#pragma once

#include <list>

#include "daemon/display/stack.h"

namespace segmentd::test {

/* One digit's segments, such as "abc", as the character that they look like; or as "{abc}". */
std::string read_shape(const std::string &segments);
/* Such as " 9:05" or "21.5°". */
std::string read(const Picture &picture);
/* The same for what this RAM lights, with a | between fields. */
std::string read(const Board &board, const Image &ram);

/* A board's stack of contents. Its times count from 2026-01-05 09:30:00 UTC. */
struct Glass {
	explicit Glass(const std::string &settings);

	Now at(Duration time) const { return {Time(time), wall + time}; }
	void apply(const Update &update, Duration time = 0s) { apply(own, update, time); }
	void apply(Content &content, const Update &update, Duration time = 0s) const;
	/* A layer's content, above earlier ones of that priority. */
	Content &open(int64_t priority);
	Image ram(Duration time = 0s);
	std::string read(Duration time = 0s) { return test::read(board, ram(time)); }
	Names icons(Duration time = 0s) { return board.read_icons(ram(time)); }

	const Board board;
	Stack stack{board};
	Content &own = stack.own();
	std::list<Content> layers;
	WallTime wall{1767605400s};
	/* When the picture that was last read may change. */
	Duration next = for_ever;

	static constexpr Duration for_ever = Duration::max();
};

} // namespace segmentd::test
