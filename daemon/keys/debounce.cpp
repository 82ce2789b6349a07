// SPDX-License-Identifier: MIT
#include "daemon/keys/debounce.h"

#include <bit>

namespace segmentd {

bool Debouncer::feed(KeySet scanned, Time now)
{
	const KeySet seen_before = std::exchange(doubtful_, 0);
	const KeySet was_down = down_;

	for (KeySet changed = scanned ^ down_; changed; changed &= changed - 1) {
		const auto index = static_cast<size_t>(std::countr_zero(changed));
		const KeySet key = KeySet{1} << index;

		if (now < deaf_until_[index])
			continue;
		if (seen_before & key) {
			down_ ^= key;
			deaf_until_[index] = now + deaf_time_;
		} else {
			doubtful_ |= key;
		}
	}
	return down_ != was_down;
}

} // namespace segmentd
