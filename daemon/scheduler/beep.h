// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "protocol/clocks.h"

namespace segmentd {

/* A buzzer's pattern. */
class Beep {
public:
	/* Times on and off in turn. If the last is a time on, a pause as long follows it. */
	Beep(std::span<const uint32_t> ms, uint32_t times)
	{
		Duration sum{};

		for (const uint32_t time : ms)
			ends_.push_back(sum += std::min<Duration>(time * 1ms, longest));
		if (ms.size() % 2)
			ends_.push_back(sum += std::min<Duration>(ms.back() * 1ms, longest));
		if (sum > 0ns)
			length_ = times > longest / sum ? longest : sum * times;
	}

	Duration length() const { return length_; }

	/* Whether it sounds at a time within its length, and until when that stays so. */
	std::pair<bool, Duration> at(Duration time) const
	{
		const Duration into_round = time % ends_.back();
		const auto end = std::ranges::upper_bound(ends_, into_round);

		return {(end - ends_.begin()) % 2 == 0,
			std::min(time - into_round + *end, length_)};
	}

private:
	static constexpr Duration longest = 10min;

	std::vector<Duration> ends_;
	Duration length_{};
};

} // namespace segmentd
