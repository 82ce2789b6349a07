// SPDX-License-Identifier: MIT
#include "daemon/keys/router.h"

namespace segmentd {

std::optional<std::string> KeyRouter::route(const KeyEvent &event, const KeyTarget &target)
{
	Press &press = presses_[event.key];

	switch (event.action) {
	case Action::press:
		press = {target, press.target, true, press.releases};
		return target.client;
	case Action::release:
		press.down = false;
		press.releases++;
		return press.target.client;
	case Action::double_press:
		if (press.previous != press.target)
			return std::nullopt;
		break;
	case Action::long_press:
	case Action::repeat:
		break;
	}
	/* After a grab, the old listener may not hear it and the new one never saw the press. */
	return target == press.target ? std::optional(target.client) : std::nullopt;
}

bool KeyRouter::is_down(const Key &key) const
{
	const auto press = presses_.find(&key);

	return press != presses_.end() && press->second.down;
}

uint64_t KeyRouter::releases(const Key &key) const
{
	return presses_.contains(&key) ? presses_.at(&key).releases : 0;
}

bool KeyRouter::is_public(const Key &key) const
{
	return is_down(key) && presses_.at(&key).target.client.empty();
}

} // namespace segmentd
