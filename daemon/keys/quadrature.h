// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <vector>

#include "protocol/clocks.h"

namespace segmentd {

struct Detent {
	Time time;
	bool right;
};

/*
 * Counts a knob's detents from the order of its edges. In a turn to the right, a closes first:
 *
 *   a  . x x . .
 *   b  . . x x .
 *
 * A contact that bounces steps back and forth, which adds up to nothing.
 */
class Quadrature {
public:
	using Closed = std::array<bool, 2>;

	explicit Quadrature(unsigned edges_a_detent)
		: edges_a_detent_(static_cast<int>(edges_a_detent))
	{
	}

	/* Starts from here, with no idea how the knob got there. */
	void reset(Closed contacts);
	void move(Closed contacts, Time time, std::vector<Detent> &detents);
	const Closed &contacts() const { return contacts_; }

	Time due() const;
	void advance(Time now, std::vector<Detent> &detents);

private:
	void count(std::vector<Detent> &detents);

	const int edges_a_detent_;
	Closed contacts_{};
	/* At the last detent. */
	Closed resting_{};
	/* Since then; negative to the left. */
	int steps_ = 0;
	Time moved_{};
};

} // namespace segmentd
