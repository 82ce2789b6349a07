// SPDX-License-Identifier: MIT
#include "dbus/parts.h"

namespace segmentd::bus {

void Object::appear()
{
	publish(*object_);
	object_->emitInterfacesAddedSignal();
}

Time Object::announce(Time now, const std::vector<Finished> &finished)
{
	Time next = never;

	for (const auto &part : parts_)
		next = std::min(next, part->announce(now, finished));
	return next;
}

void Object::withdraw(const std::vector<Finished> &finished)
{
	for (const auto &part : parts_)
		part->withdraw(finished);
	object_->emitInterfacesRemovedSignal();
}

} // namespace segmentd::bus
