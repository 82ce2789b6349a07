// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "protocol/clocks.h"

namespace segmentd {

/* Times on and off in turn, repeated: of a blink, an icon's pattern, a sound or a beep. */
class Rhythm {
public:
	/* If the last is a time on, a pause as long follows it. */
	explicit Rhythm(std::span<const uint32_t> ms)
	{
		Duration sum{};

		for (const uint32_t time : ms)
			ends_.push_back(sum += std::min<Duration>(time * 1ms, longest));
		if (ms.size() % 2)
			ends_.push_back(sum + std::min<Duration>(ms.back() * 1ms, longest));
	}

	/* On for this long, and off for as long. */
	explicit Rhythm(Duration half) : ends_{half, 2 * half} {}

	bool operator==(const Rhythm &) const = default;
	Duration round() const { return ends_.empty() ? 0ns : ends_.back(); }

	/*
	 * Counts from the start and never from the last edge, so that nothing drifts. Also brings
	 * `next` forward to the next edge. A round must be longer than zero.
	 */
	bool is_on(Duration elapsed, Time now, Time &next) const
	{
		const Duration into_round = std::max(elapsed, 0ns) % round();
		const auto end = std::ranges::upper_bound(ends_, into_round);

		next = std::min(next, now + (*end - into_round));
		return (end - ends_.begin()) % 2 == 0;
	}

	static constexpr Duration longest = 24h;

private:
	std::vector<Duration> ends_;
};

} // namespace segmentd
