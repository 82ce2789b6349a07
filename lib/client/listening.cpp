// SPDX-License-Identifier: MIT
/* The signals that a Client follows. */
#include <cstring>

#include <fmt/format.h>

#include "lib/client/bus.h"
#include "lib/client/systemd.h"

namespace segmentd {

static std::string owner_changes(const char *name)
{
	return fmt::format("type='signal',sender='{}',member='NameOwnerChanged',arg0='{}'",
			   bus::driver_name, name);
}

void Client::listen()
{
	if (std::exchange(bus_->listening, true))
		return;
	bus_->daemon = bus::name_owner(*bus_->connection, bus::service_name);
	bus_->watch("type='signal',sender='io.segmentd1',interface='io.segmentd1.Keypad'",
		    [this](auto &&message) {
			    HeardKey key{.action = "click"};

			    try {
				    key.path = message.getPath();
				    message >> key.key;
				    if (std::string(message.getMemberName()) == "KeyEvent")
					    message >> key.action;
				    message >> key.usec;
				    bus_->heard.emplace_back(message.getSender(), key);
			    } catch (const sdbus::Error &) {
				    /* With other arguments, it is not the daemon's. */
				    return;
			    }
		    });
}

/* A forged signal costs no more than a needless look. */
void Client::follow_panels()
{
	bus_->watch(owner_changes(bus::service_name), [this](auto &&) { bus_->changed = true; });
	bus_->watch("type='signal',sender='io.segmentd1',interface='org.freedesktop.DBus."
		    "ObjectManager'",
		    [this](auto &&message) {
			    sdbus::ObjectPath path;

			    try {
				    message >> path;
				    /* A layer's path is longer. */
				    bus_->changed |= path.rfind('/') == std::strlen(bus::root_path);
			    } catch (const sdbus::Error &) {
				    return;
			    }
		    });
}

bool Client::take_change()
{
	return std::exchange(bus_->changed, false);
}

void Client::follow_content(const std::string &path)
{
	const std::string rule =
		fmt::format("type='signal',sender='io.segmentd1',path='{}',", path);

	bus_->watch(rule + "member='PropertiesChanged',arg0='io.segmentd1.Display'",
		    [](auto &&) {});
	bus_->watch(rule + "member='CountdownFinished'",
		    [this](auto &&) { bus_->countdown_finished = true; });
}

bool Client::take_finished_countdown()
{
	return std::exchange(bus_->countdown_finished, false);
}

bool Client::unit_is_active(const std::string &name)
{
	const std::string from_systemd =
		fmt::format("type='signal',sender='{}',", bus::systemd_name);
	const auto [entry, added] = bus_->units.try_emplace(name);
	Bus::Unit &unit = entry->second;
	const auto doubt = [&unit](auto &&) { unit.active.reset(); };

	if (added) {
		bus_->watch(owner_changes(bus::systemd_name), doubt);
		bus_->watch(from_systemd + "member='Reloading'", doubt);
		/* A mount or a device is active from the moment that it is new. */
		bus_->watch(from_systemd + "member='UnitNew'", [&unit](auto &&) {
			if (unit.active == false)
				unit.active.reset();
		});
	}
	if (unit.active)
		return *unit.active;

	const std::string path = bus::find_unit(*bus_->connection, name);

	if (!path.empty() && std::exchange(unit.path, path) != path)
		unit.changes = bus::add_match(
			*bus_->connection, fmt::format("{}path='{}'", from_systemd, path), doubt);
	return unit.active.emplace(!path.empty() && bus::is_active(*bus_->connection, path));
}

std::vector<HeardKey> Client::take_keys(std::span<pollfd> others, Time deadline)
{
	std::vector<HeardKey> keys;

	bus::wait(*bus_->connection, others, deadline);
	while (bus::process_one(*bus_->connection)) {
	}
	/* Any user can address a signal to us, and a key may switch the machine off. */
	for (const auto &[sender, key] : std::exchange(bus_->heard, {})) {
		if (sender != bus_->daemon &&
		    sender == bus::name_owner(*bus_->connection, bus::service_name))
			bus_->daemon = sender;
		if (sender == bus_->daemon)
			keys.push_back(key);
	}
	return keys;
}

} // namespace segmentd
