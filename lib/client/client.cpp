// SPDX-License-Identifier: MIT
#include "lib/client/client.h"

#include <algorithm>
#include <cstring>
#include <fstream>

#include <fmt/format.h>

#include "lib/client/connection.h"
#include "lib/client/systemd.h"
#include "lib/client/values.h"

namespace segmentd {
namespace {

using Interfaces = std::map<std::string, Properties>;

constexpr const char *properties_interface = "org.freedesktop.DBus.Properties";
/* The bus itself would wait 25 s for a service that has failed to start. */
constexpr std::chrono::microseconds call_timeout = 10s;

bool is_any_of(const sdbus::Error &error, std::initializer_list<const char *> words)
{
	return std::ranges::any_of(words, [&](const char *word) {
		return error.getName().find(word) != std::string::npos;
	});
}

/* The bus and the daemon deny a call with the same error, so the daemon is asked once more. */
enum class Denial { by_the_bus, by_the_daemon };

Denial find_denial(sdbus::IConnection &connection, const std::string &destination)
{
	try {
		const sdbus::Variant version =
			bus::make_proxy(connection, destination.c_str(), bus::root_path)
				->getProperty("Version")
				.onInterface(bus::interface("Manager"));

		return Denial::by_the_daemon;
	} catch (const sdbus::Error &error) {
		return is_any_of(error, {".AccessDenied"}) ? Denial::by_the_bus
							   : Denial::by_the_daemon;
	}
}

CallError explain(const sdbus::Error &error, sdbus::IConnection &connection, bool session,
		  std::optional<Denial> denial)
{
	/* A client writes only layers of its own, so the daemon denies it only during another's
	 * trial. */
	const bool on_trial = denial == Denial::by_the_daemon;
	const bool silent = is_any_of(error, {".Timeout", ".NoReply"});

	if (denial == Denial::by_the_bus)
		return {CallError::refused,
			"access denied: only root and the group segmentd may use the panels; run "
			"\"sudo usermod -aG segmentd $USER\", and log in again"};
	if (silent && !bus::name_owner(connection, bus::service_name).empty())
		return {CallError::passing, "segmentd is running, but does not answer; it is busy "
					    "or stopped: see its log"};
	if (silent ||
	    is_any_of(error, {".ServiceUnknown", ".NameHasNoOwner", ".Spawn.", ".systemd1."}))
		return {CallError::passing,
			session ? "segmentd is not running on the session bus; start \"segmentd "
				  "--session\""
				: "segmentd is not running; see \"systemctl status segmentd\", and "
				  "start it with \"sudo systemctl start segmentd\""};
	return {on_trial || is_any_of(error, {".Offline", ".UnknownObject"}) ? CallError::passing
									     : CallError::refused,
		error.getMessage()};
}

std::string owner_changes(const char *name)
{
	return fmt::format("type='signal',sender='{}',member='NameOwnerChanged',arg0='{}'",
			   bus::driver_name, name);
}

} // namespace

std::string panel_path(const std::string &name)
{
	return bus::root_path + ("/" + path_element(name));
}

std::string named_layer_path(const std::string &panel_path, const std::string &name)
{
	return panel_path + "/named/" + path_element(name);
}

struct Client::Bus {
	struct Unit {
		/* Nothing where systemd has not been asked since the unit last changed. */
		std::optional<bool> active{};
		std::string path;
		sdbus::Slot changes;
	};

	bool session;
	std::unique_ptr<sdbus::IConnection> connection;
	std::vector<sdbus::Slot> matches{};
	bool listening = false;
	bool changed = false;
	bool countdown_finished = false;
	std::map<std::string, Unit> units{};
	std::vector<std::pair<std::string, HeardKey>> heard{};
	std::string daemon{};
	std::string destination = bus::service_name;
	std::chrono::microseconds next_call_takes{};

	template <typename... Arguments>
	sdbus::MethodReply send(const std::string &path, const std::string &interface,
				const char *method, const Arguments &...arguments)
	{
		const auto proxy = bus::make_proxy(*connection, destination.c_str(), path);
		sdbus::MethodCall message = proxy->createMethodCall(bus::InterfaceName(interface),
								    bus::MemberName(method));

		(void)(message << ... << arguments);
		return proxy->callMethod(message,
					 call_timeout + std::exchange(next_call_takes, {}));
	}

	template <typename... Arguments>
	sdbus::MethodReply call(const Arguments &...arguments)
	{
		try {
			return send(arguments...);
		} catch (const sdbus::Error &error) {
			throw failure(error);
		}
	}

	CallError failure(const sdbus::Error &error) const
	{
		std::optional<Denial> denial;

		if (is_any_of(error, {".AccessDenied"}))
			denial = find_denial(*connection, destination);
		return explain(error, *connection, session, denial);
	}

	/* Of all its interfaces; none if there is no such object. */
	Properties properties(const std::string &path)
	{
		Properties all;

		try {
			sdbus::MethodReply reply =
				send(path, properties_interface, "GetAll", std::string());

			reply >> all;
		} catch (const sdbus::Error &error) {
			if (!is_any_of(error, {".UnknownObject", ".UnknownInterface"}))
				throw failure(error);
		}
		return all;
	}

	template <typename Handler>
	void watch(const std::string &rule, Handler handler)
	{
		matches.push_back(bus::add_match(*connection, rule, std::move(handler)));
	}

	void set(const std::string &path, const std::string &property, const sdbus::Variant &value)
	{
		call(path, properties_interface, "Set", bus::interface("Panel"), property, value);
	}
};

Client::Client(bool session) : bus_(std::make_unique<Bus>(Bus{session, bus::connect(session)})) {}

Client::~Client() = default;

bool Client::attach()
{
	const std::string owner = bus::name_owner(*bus_->connection, bus::service_name);

	if (!owner.empty())
		bus_->destination = owner;
	return !owner.empty();
}

std::string Client::config_path()
{
	const Properties manager = bus_->properties(bus::root_path);

	if (!manager.contains("ConfigPath"))
		throw CallError(CallError::refused,
				"segmentd is older than this program; restart it");
	return manager.at("ConfigPath").get<std::string>();
}

bool Client::exists(const std::string &path)
{
	return !bus_->properties(path).empty();
}

std::vector<PanelInfo> Client::panels()
{
	std::map<sdbus::ObjectPath, Interfaces> objects;
	std::vector<PanelInfo> found;
	std::vector<LayerInfo> layers;
	sdbus::MethodReply reply = bus_->call(bus::root_path, "org.freedesktop.DBus.ObjectManager",
					      "GetManagedObjects");

	reply >> objects;
	for (auto &[path, interfaces] : objects) {
		Properties all;

		for (auto &[name, properties] : interfaces)
			all.merge(properties);
		if (interfaces.contains(bus::interface("Panel")))
			found.push_back(read_panel(path, all));
		if (interfaces.contains(bus::interface("Layer")))
			layers.push_back(read_layer(path, all));
	}
	std::ranges::stable_sort(layers, std::greater(), [](const LayerInfo &layer) {
		return std::tuple(!layer.background, layer.priority, layer.visible);
	});
	for (PanelInfo &panel : found)
		for (const LayerInfo &layer : layers)
			if (layer.path.starts_with(panel.path + "/"))
				panel.layers.push_back(layer);
	return found;
}

PanelInfo Client::panel(const std::string &name)
{
	/* Asking for all panels would cost more with each one that there is. */
	if (const std::string path = panel_path(name); is_name(name))
		if (PanelInfo panel = read_panel(path, bus_->properties(path)); panel.name == name)
			return panel;

	const std::vector<PanelInfo> all = panels();
	const auto named = std::ranges::find(all, name, &PanelInfo::name);

	if (all.empty())
		throw CallError(CallError::refused,
				"no panel is configured; add one with \"sudo segctl setup\"");
	if (name.empty() && all.size() == 1)
		return all.front();
	if (name.empty())
		throw CallError(CallError::refused,
				"choose a panel with --panel: " + join(names_of(all)));
	if (named == all.end())
		throw CallError(CallError::refused,
				fmt::format("there is no panel {}; the panels are {}", quote(name),
					    join(names_of(all))));
	return *named;
}

std::optional<LayerInfo> Client::layer(const std::string &path)
{
	const Properties properties = bus_->properties(path);

	return properties.contains("Priority") ? std::optional(read_layer(path, properties))
					       : std::nullopt;
}

std::string Client::describe_owner(const std::string &owner)
{
	const std::optional<uint32_t> process = bus::process_of(*bus_->connection, owner);
	std::string command;

	if (!process)
		return owner;
	std::getline(std::ifstream(fmt::format("/proc/{}/comm", *process)), command);
	return fmt::format("{}, process {}", command.empty() ? owner : command, *process);
}

void Client::reload()
{
	bus_->call(bus::root_path, bus::interface("Manager"), "Reload");
}

void Client::try_board(const std::string &panel, const std::string &board)
{
	bus_->call(bus::root_path, bus::interface("Manager"), "TryBoard", panel, board);
}

void Client::update(const std::string &path, const Update &update)
{
	bus_->call(path, bus::interface("Display"), "Update", to_changes(update));
}

void Client::clear(const std::string &path)
{
	bus_->call(path, bus::interface("Display"), "Clear");
}

void Client::sync(const std::string &path)
{
	bus_->call(path, bus::interface("Panel"), "Sync");
}

Outputs Client::outputs(const std::string &path)
{
	std::vector<sdbus::Struct<uint32_t, uint32_t>> pairs;
	sdbus::MethodReply reply = bus_->call(path, bus::interface("Panel"), "ListOutputs");
	Outputs outputs;

	reply >> pairs;
	for (const auto &pair : pairs)
		outputs.push_back({std::get<0>(pair), std::get<1>(pair)});
	return outputs;
}

void Client::notify(const std::string &path, const std::string &text, uint32_t ms)
{
	bus_->call(path, bus::interface("Panel"), "Notify", checked(text), ms);
}

std::string Client::open_layer(const std::string &path, int32_t priority)
{
	sdbus::ObjectPath layer;

	bus_->call(path, bus::interface("Panel"), "OpenLayer", priority) >> layer;
	return static_cast<const std::string &>(layer);
}

std::string Client::open_background(const std::string &path)
{
	sdbus::ObjectPath layer;

	bus_->call(path, bus::interface("Panel"), "OpenBackground") >> layer;
	return static_cast<const std::string &>(layer);
}

std::string Client::open_named_layer(const std::string &path, const std::string &name,
				     int32_t priority)
{
	sdbus::ObjectPath layer;

	bus_->call(path, bus::interface("Panel"), "OpenNamedLayer", checked(name), priority) >>
		layer;
	return static_cast<const std::string &>(layer);
}

std::optional<uint64_t> Client::timer_start(const std::string &path, const std::string &field)
{
	const Properties properties = bus_->properties(path);

	if (!properties.contains("TimerStarts"))
		return std::nullopt;

	const auto starts = properties.at("TimerStarts").get<std::map<std::string, uint64_t>>();

	return starts.contains(field) ? std::optional(starts.at(field)) : std::nullopt;
}

Duration Client::timer(const std::string &path, const std::string &field)
{
	uint64_t ms = 0;

	bus_->call(path, bus::interface("Display"), "TimerMs", field) >> ms;
	return std::chrono::milliseconds(ms);
}

Duration Client::pass_time(const std::string &path, const std::string &field)
{
	uint64_t ms = 0;

	bus_->call(path, bus::interface("Display"), "PassTime", field) >> ms;
	return std::chrono::milliseconds(ms);
}

void Client::close_layer(const std::string &path)
{
	bus_->call(path, bus::interface("Layer"), "Close");
}

void Client::set_power(const std::string &path, bool on)
{
	bus_->set(path, "Power", sdbus::Variant(on));
}

void Client::set_brightness(const std::string &path, uint32_t brightness)
{
	bus_->set(path, "Brightness", sdbus::Variant(brightness));
}

void Client::grab_keys(const std::string &layer, const Names &keys)
{
	bus_->call(layer, bus::interface("Layer"), "GrabKeys", keys);
}

void Client::beep(const std::string &path, const std::vector<uint32_t> &ms, uint32_t times)
{
	bus_->call(path, bus::interface("Panel"), "Beep", ms, times);
}

void Client::wake(const std::string &path)
{
	bus_->call(path, bus::interface("Panel"), "Wake");
}

void Client::set_key(const std::string &path, const std::string &key, bool down)
{
	bus_->call(path, bus::interface("Simulator"), "SetKey", key, down);
}

void Client::press(const std::string &path, const std::string &key, uint32_t ms)
{
	bus_->next_call_takes = ms * 1ms;
	bus_->call(path, bus::interface("Simulator"), "Press", checked(key), ms);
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
