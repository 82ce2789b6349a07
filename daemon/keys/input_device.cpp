// SPDX-License-Identifier: MIT
#include "daemon/keys/input_device.h"

#include <system_error>

#include <libevdev/libevdev-uinput.h>

#include "backends/kernel/evdev.h"

namespace segmentd {

InputDevice::InputDevice(const std::string &panel, const std::vector<Key> &keys)
	: device_(nullptr, libevdev_uinput_destroy)
{
	const std::unique_ptr<libevdev, void (*)(libevdev *)> model(libevdev_new(), libevdev_free);
	libevdev_uinput *created = nullptr;

	libevdev_set_name(model.get(), (std::string(own_input_prefix) + panel).c_str());
	libevdev_set_id_bustype(model.get(), BUS_HOST);
	for (const Key &key : keys)
		if (key.keycode)
			libevdev_enable_event_code(model.get(), EV_KEY, key.keycode, nullptr);

	const int error = libevdev_uinput_create_from_device(
		model.get(), LIBEVDEV_UINPUT_OPEN_MANAGED, &created);

	if (error)
		throw std::system_error(-error, std::generic_category(), "/dev/uinput");
	device_.reset(created);
}

void InputDevice::send(const KeyEvent &event)
{
	const unsigned code = event.key->keycode;
	unsigned &held = held_[code];
	int value = -1;

	if (event.action == Action::press && held++ == 0)
		value = 1;
	else if (event.action == Action::release && held && --held == 0)
		value = 0;
	else if (event.action == Action::repeat && held)
		value = 2;

	if (!code || value < 0)
		return;
	libevdev_uinput_write_event(device_.get(), EV_KEY, code, value);
	libevdev_uinput_write_event(device_.get(), EV_SYN, SYN_REPORT, 0);
}

} // namespace segmentd
