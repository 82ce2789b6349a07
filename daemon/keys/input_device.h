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
	InputDevice(const std::string &panel, const std::vector<Button> &buttons);

	void send(const KeyEvent &event);

private:
	std::unique_ptr<libevdev_uinput, void (*)(libevdev_uinput *)> device_;
	/* How many buttons hold each code down. */
	std::map<unsigned, unsigned> held_;
};

/* Says which keys would make logind stop the machine, and how to avoid it; empty if none. */
std::string power_key_warning(const std::vector<Button> &buttons);

} // namespace segmentd
