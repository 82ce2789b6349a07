// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

namespace segmentd::bus {

Panel &writable(Panel &panel, const sdbus::IObject &object)
{
	panel.set_caller(caller(object));
	panel.require_writer(panel.caller());
	return panel;
}

void Object::appear()
{
	publish(*object_);
	object_->emitInterfacesAddedSignal();
}

Time Object::announce(Time now, const std::vector<Finished> &finished)
{
	Time next = never;

	for (const auto &each : interfaces_)
		next = std::min(next, each->announce(now, finished));
	return next;
}

void Object::withdraw(const std::vector<Finished> &finished)
{
	for (const auto &each : interfaces_)
		each->withdraw(finished);
	object_->emitInterfacesRemovedSignal();
}

} // namespace segmentd::bus
