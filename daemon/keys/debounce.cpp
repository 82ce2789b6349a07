// SPDX-License-Identifier: MIT
#include "daemon/keys/debounce.h"

namespace segmentd {

bool Debouncer::feed(KeySet scanned, Time now)
{
	const KeySet seen_before = std::exchange(doubtful_, 0);
	const KeySet was_down = down_;

	for (size_t index = 0; index < deaf_until_.size(); index++) {
		const KeySet key = KeySet{1} << index;
		const bool differs = (scanned ^ was_down) & key;

		if (!differs || now < deaf_until_[index])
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
