// SPDX-License-Identifier: MIT
#include "daemon/keys/quadrature.h"

#include <cstdlib>

namespace segmentd {

/* Where one edge can be a whole detent, only time tells it from a bounce. */
constexpr Duration longest_bounce = 5ms;

/* From 0 to 3, in a turn to the right. */
static int phase_of(Quadrature::Closed contacts)
{
	const auto [a, b] = contacts;

	if (a)
		return b ? 2 : 1;
	return b ? 3 : 0;
}

void Quadrature::reset(Closed contacts)
{
	contacts_ = contacts;
	resting_ = contacts;
	steps_ = 0;
}

void Quadrature::count(std::vector<Detent> &detents)
{
	detents.push_back({moved_, steps_ > 0});
	reset(contacts_);
}

void Quadrature::move(Closed contacts, Time time, std::vector<Detent> &detents)
{
	const int ahead = (phase_of(contacts) - phase_of(contacts_) + 4) % 4;
	const int step = ahead == 1 ? 1 : -1;

	advance(time, detents);
	if (ahead == 0)
		return;
	/* Both contacts at once could be either way. */
	if (ahead == 2)
		return reset(contacts);
	/* The other contact has moved, so the last edge was no bounce. */
	if (edges_a_detent_ == 1 && steps_ == step)
		count(detents);
	contacts_ = contacts;
	steps_ += step;
	moved_ = time;
	if (edges_a_detent_ > 1 && std::abs(steps_) == edges_a_detent_)
		count(detents);
	else if (edges_a_detent_ == 4 && phase_of(contacts) == 0)
		reset(contacts);
}

Time Quadrature::due() const
{
	/* With two edges a detent, the knob may come to rest on either side of b's edge. */
	const bool has_left_its_detent = (edges_a_detent_ == 1 && contacts_ != resting_) ||
					 (edges_a_detent_ == 2 && contacts_[0] != resting_[0]);

	return has_left_its_detent ? moved_ + longest_bounce : never;
}

void Quadrature::advance(Time now, std::vector<Detent> &detents)
{
	if (now >= due())
		count(detents);
}

} // namespace segmentd
