// SPDX-License-Identifier: MIT
#include "daemon/keys/router.h"

namespace segmentd {

std::optional<std::string> KeyRouter::route(const KeyEvent &event, const std::string &grabber)
{
	Press &press = presses_[event.button];

	switch (event.action) {
	case Action::press:
		press = {grabber, press.listener, true};
		return grabber;
	case Action::release:
		press.down = false;
		return press.listener;
	case Action::double_press:
		if (press.previous_listener != press.listener)
			return std::nullopt;
		break;
	case Action::long_press:
	case Action::repeat:
		break;
	}
	/* After a grab, the old listener may not hear it and the new one never saw the press. */
	return grabber == press.listener ? std::optional(grabber) : std::nullopt;
}

bool KeyRouter::is_public(const Button &button) const
{
	const auto press = presses_.find(&button);

	return press != presses_.end() && press->second.down && press->second.listener.empty();
}

} // namespace segmentd
