// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "daemon/display/rhythm.h"

namespace segmentd {

/* What a buzzer plays. */
struct Beep {
	/* Nobody owns such a beep, so it is cut off after ten minutes. */
	Beep(std::span<const uint32_t> ms, uint32_t times) : rhythm(ms), length(0ns)
	{
		constexpr Duration longest = 10min;

		if (rhythm.round() > 0ns)
			length =
				times > longest / rhythm.round() ? longest : rhythm.round() * times;
	}

	/* A content's sound, which plays until it is replaced. */
	explicit Beep(Rhythm sound) : rhythm(std::move(sound)) {}

	Rhythm rhythm;
	std::optional<Duration> length;
};

} // namespace segmentd
