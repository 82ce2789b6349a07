// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "daemon/keys/events.h"

struct libevdev_uinput;

namespace segmentd {

/* A panel's keys as a Linux input device. */
class InputDevice {
public:
	/* Throws std::system_error. */
	InputDevice(const std::string &panel, const std::vector<Key> &keys);

	void send(const KeyEvent &event);

private:
	std::unique_ptr<libevdev_uinput, void (*)(libevdev_uinput *)> device_;
	/* How many keys hold each code down. */
	std::map<unsigned, unsigned> held_;
};

} // namespace segmentd
