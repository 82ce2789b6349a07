// SPDX-License-Identifier: MIT
#include "daemon/keys/router.h"

namespace segmentd {

std::optional<std::string> KeyRouter::route(const KeyEvent &event, const Audience &audience)
{
	Press &press = presses_[event.button];

	switch (event.action) {
	case Action::press:
		press = {audience, press.audience, true, press.releases};
		return audience.client;
	case Action::release:
		press.down = false;
		press.releases++;
		return press.audience.client;
	case Action::double_press:
		if (press.previous != press.audience)
			return std::nullopt;
		break;
	case Action::long_press:
	case Action::repeat:
		break;
	}
	/* After a grab, the old listener may not hear it and the new one never saw the press. */
	return audience == press.audience ? std::optional(audience.client) : std::nullopt;
}

bool KeyRouter::is_down(const Button &button) const
{
	const auto press = presses_.find(&button);

	return press != presses_.end() && press->second.down;
}

uint64_t KeyRouter::releases(const Button &button) const
{
	return presses_.contains(&button) ? presses_.at(&button).releases : 0;
}

bool KeyRouter::is_public(const Button &button) const
{
	return is_down(button) && presses_.at(&button).audience.client.empty();
}

} // namespace segmentd
