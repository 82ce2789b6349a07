// SPDX-License-Identifier: MIT
/* The interfaces, one to a file, and the objects that are made of them. */
#pragma once

#include "daemon/panel/panel.h"
#include "dbus/object.h"

namespace segmentd {
class LayerOwners;
class Simulation;
} // namespace segmentd

namespace segmentd::bus {

/* An interface on an object. */
class Interface {
public:
	virtual ~Interface() = default;
	/* Sends the signals that are due, and returns when more will be. */
	virtual Time announce(Time /* now */, const std::vector<Finished> & /* finished */)
	{
		return never;
	}
	/* Sends those that must not be lost with the object. */
	virtual void withdraw(const std::vector<Finished> & /* finished */) {}
};

class Object {
public:
	Object(sdbus::IConnection &connection, const std::string &path)
		: object_(sdbus::createObject(connection, sdbus::ObjectPath(path)))
	{
	}

	sdbus::IObject &object() { return *object_; }
	void add(std::unique_ptr<Interface> added) { interfaces_.push_back(std::move(added)); }
	/* Once it has all its interfaces. */
	void appear();
	Time announce(Time now, const std::vector<Finished> &finished);
	void withdraw(const std::vector<Finished> &finished);

private:
	std::unique_ptr<sdbus::IObject> object_;
	std::vector<std::unique_ptr<Interface>> interfaces_;
};

std::unique_ptr<Interface> panel_interface(sdbus::IObject &object, LayerOwners &owners,
					   Panel &panel);
/* A panel's own content, or a layer's if there is one. */
std::unique_ptr<Interface> display_interface(sdbus::IObject &object, Panel &panel, Layer *layer);
/* It keeps the layer alive, also once that has closed. */
std::unique_ptr<Interface> layer_interface(sdbus::IObject &object, Panel &panel,
					   std::shared_ptr<Layer> layer);
std::unique_ptr<Interface> keypad_interface(sdbus::IObject &object, Panel &panel);
std::unique_ptr<Interface> lcd_interface(sdbus::IObject &object, Panel &panel);
std::unique_ptr<Interface> simulator_interface(sdbus::IObject &object, Panel &panel,
					       Simulation &simulation);

/* The panel, if the caller may change it. */
Panel &writable(Panel &panel, const sdbus::IObject &object);
/* Throws a Refusal unless the caller opened this layer, or it is a named one. */
void require_owner(const sdbus::IObject &object, const Layer &layer);

} // namespace segmentd::bus
