// SPDX-License-Identifier: MIT
#include "dbus/layer.h"

namespace segmentd::bus {

LayerObject::LayerObject(sdbus::IConnection &connection, const std::string &panel_path,
			 Panel &panel, std::shared_ptr<Layer> layer)
	: layer_(std::move(layer)),
	  object_(sdbus::createObject(connection, sdbus::ObjectPath(panel_path + "/layer" +
								    std::to_string(layer_->id)))),
	  interface_(*object_, panel, *layer_), display_(*object_, panel, layer_.get())
{
	publish(*object_);
	object_->emitInterfacesAddedSignal();
}

Time LayerObject::announce(Time now, const std::vector<Finished> &finished)
{
	interface_.announce();
	return display_.announce(now, finished);
}

LayerObject::Interface::Interface(sdbus::IObject &object, Panel &panel, Layer &layer)
	: Adaptor(object), bus_object_(object), panel_(panel), layer_(layer)
{
}

void LayerObject::Interface::announce()
{
	Changes changes;

	changes.note("Visible", visible_, Visible());
	changes.emit(bus_object_, INTERFACE_NAME);
}

void LayerObject::Interface::Close()
{
	guarded([&] {
		require_owner(bus_object_, layer_);
		panel_.edit().close(layer_);
	});
}

void LayerObject::Interface::GrabKeys(const std::vector<std::string> &keys)
{
	guarded([&] {
		require_owner(bus_object_, layer_);
		panel_.edit().grab(layer_, keys);
	});
}

} // namespace segmentd::bus
