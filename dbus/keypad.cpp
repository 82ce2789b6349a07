// SPDX-License-Identifier: MIT
#include "dbus/keypad.h"

namespace segmentd::bus {

void KeypadInterface::announce()
{
	const std::vector<KeyDelivery> deliveries = panel_.keypad().take_deliveries();
	Changes changes;

	if (deliveries.empty())
		return;
	for (const auto &[event, listener] : deliveries) {
		sdbus::Signal signal = bus_object_.createSignal(InterfaceName(INTERFACE_NAME),
								MemberName("KeyEvent"));

		if (!listener.empty())
			signal.setDestination(listener);
		signal << event.button->name << action_name(event.action)
		       << static_cast<uint64_t>(event.time / 1us);
		bus_object_.emitSignal(signal);
	}
	changes.note("Pressed", pressed_, Pressed());
	changes.emit(bus_object_, INTERFACE_NAME);
}

} // namespace segmentd::bus
