// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "protocol/chip.h"

namespace segmentd {

/*
 * A change counts when two scans in a row show it, and the key is then deaf for the
 * debounce time. So a press is reported at once, not when its bounce has died down.
 *
 *   scans    . . x . .     . x x x x     . x x . x x x     . x . x x x
 *   reported . . . . .     . . x x x     . . x x x x x     . . . . x x
 *            a glitch      a press       bounce after      bounce before
 */
class Debouncer {
public:
	explicit Debouncer(Duration deaf_time) : deaf_time_(deaf_time) {}

	/* True if down() changed. */
	bool feed(KeySet scanned, Time now);
	KeySet down() const { return down_; }
	/* A change has been seen once. */
	bool in_doubt() const { return doubtful_; }
	KeySet doubtful() const { return doubtful_; }
	void forget_doubts() { doubtful_ = 0; }
	void release_all() { *this = Debouncer(deaf_time_); }

private:
	Duration deaf_time_;
	KeySet down_ = 0;
	KeySet doubtful_ = 0;
	std::array<Time, 64> deaf_until_{};
};

} // namespace segmentd
