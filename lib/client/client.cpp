// SPDX-License-Identifier: MIT
#include "lib/client/client.h"

#include <algorithm>

#include <fmt/core.h>

#include "lib/client/connection.h"

namespace segmentd {
namespace {

using Properties = std::map<std::string, sdbus::Variant>;
using Interfaces = std::map<std::string, Properties>;

/* The bus itself would wait 25 s for a service that has failed to start. */
constexpr std::chrono::microseconds call_timeout = 10s;

std::string explain(const sdbus::Error &error, bool session)
{
	const std::string &name = error.getName();

	if (name.ends_with(".AccessDenied") &&
	    error.getMessage().find("layer") == std::string::npos &&
	    error.getMessage().find("another client") == std::string::npos)
		return "access denied: only root and the group segmentd may use the panels; run "
		       "\"sudo usermod -aG segmentd $USER\", and log in again";
	if (name.ends_with(".ServiceUnknown") || name.ends_with(".NameHasNoOwner") ||
	    name.ends_with(".Timeout") || name.ends_with(".NoReply") ||
	    name.find(".Spawn.") != std::string::npos ||
	    name.starts_with("org.freedesktop.systemd1."))
		return session ? "segmentd is not running on the session bus; start \"segmentd "
				 "--session\""
			       : "segmentd is not running; see \"systemctl status segmentd\", and "
				 "start it with "
				 "\"sudo systemctl start segmentd\"";
	return error.getMessage();
}

const std::string &checked(const std::string &text)
{
	if (!is_bus_text(text))
		throw std::runtime_error(quote(text) + " is not valid UTF-8 text");
	return text;
}

template <typename Value>
sdbus::Variant to_variant(const Value &value)
{
	return sdbus::Variant(value);
}

sdbus::Variant to_variant(const std::string &text)
{
	return sdbus::Variant(checked(text));
}

sdbus::Variant to_variant(const Number &number)
{
	return std::visit([](auto value) { return sdbus::Variant(value); }, number);
}

sdbus::Variant to_variant(const Names &names)
{
	std::ranges::for_each(names, checked);
	return sdbus::Variant(names);
}

template <typename Value>
sdbus::Variant to_variant(const std::map<std::string, Value> &named)
{
	for (const auto &[name, value] : named)
		checked(name);
	return sdbus::Variant(named);
}

sdbus::Variant to_variant(const std::map<Output, bool> &outputs)
{
	std::vector<sdbus::Struct<uint32_t, uint32_t, bool>> segments;

	segments.reserve(outputs.size());
	for (const auto &[output, on] : outputs)
		segments.emplace_back(output.common, output.segment, on);
	return sdbus::Variant(segments);
}

template <typename Value>
sdbus::Variant to_variant(const std::optional<Value> &value)
{
	return to_variant(value.value_or(Value{}));
}

PanelInfo read_panel(const std::string &path, Interfaces &interfaces)
{
	PanelInfo panel;
	const auto read = [&]<typename T>(const char *interface, const char *property, T &value) {
		if (const auto found = interfaces.find(bus::interface(interface));
		    found != interfaces.end())
			value = found->second.at(property).get<T>();
	};

	panel.path = path;
	panel.simulated = interfaces.contains(bus::interface("Simulator"));
	read("Panel", "Name", panel.name);
	read("Panel", "Chip", panel.chip);
	read("Panel", "Board", panel.board);
	read("Panel", "State", panel.state);
	read("Panel", "Fault", panel.fault);
	read("Panel", "Power", panel.power);
	read("Panel", "Brightness", panel.brightness);
	read("Panel", "MaxBrightness", panel.max_brightness);
	read("Panel", "ShownDigits", panel.digits);
	read("Panel", "Segments", panel.segments);
	read("Panel", "ShownCells", panel.cells);
	read("Panel", "Shapes", panel.shapes);
	read("Panel", "FieldStarts", panel.field_starts);
	read("Panel", "ShownBars", panel.shown_bars);
	read("Panel", "ShownIcons", panel.shown_icons);
	read("Panel", "Ram", panel.ram);
	read("Panel", "Colons", panel.colons);
	read("Panel", "Statistics", panel.statistics);
	read("Display", "Text", panel.text);
	read("Display", "Icons", panel.icons);
	read("Display", "BlinkingIcons", panel.blinking_icons);
	read("Display", "Fields", panel.fields);
	read("Display", "Bars", panel.bars);
	read("Lcd", "Commons", panel.lcd_commons);
	read("Keypad", "Keys", panel.keys);
	read("Keypad", "Pressed", panel.pressed);
	read("Simulator", "Violations", panel.violations);
	return panel;
}

} // namespace

struct Client::Bus {
	bool session;
	std::unique_ptr<sdbus::IConnection> connection;
	sdbus::Slot match{};
	std::vector<std::pair<std::string, HeardKey>> heard{};
	std::string daemon{};

	template <typename... Arguments>
	sdbus::MethodReply call(const std::string &path, const std::string &interface,
				const char *method, const Arguments &...arguments)
	{
		try {
			const auto proxy = bus::make_proxy(*connection, bus::service_name, path);
			sdbus::MethodCall message = proxy->createMethodCall(
				bus::InterfaceName(interface), bus::MemberName(method));

			(void)(message << ... << arguments);
			return proxy->callMethod(message, call_timeout);
		} catch (const sdbus::Error &error) {
			throw std::runtime_error(explain(error, session));
		}
	}

	void set(const std::string &path, const std::string &property, const sdbus::Variant &value)
	{
		call(path, "org.freedesktop.DBus.Properties", "Set", bus::interface("Panel"),
		     property, value);
	}
};

Client::Client(bool session) : bus_(std::make_unique<Bus>(Bus{session, bus::connect(session)})) {}

Client::~Client() = default;

std::vector<PanelInfo> Client::panels()
{
	std::map<sdbus::ObjectPath, Interfaces> objects;
	std::vector<PanelInfo> found;
	sdbus::MethodReply reply = bus_->call(bus::root_path, "org.freedesktop.DBus.ObjectManager",
					      "GetManagedObjects");

	reply >> objects;
	for (auto &[path, interfaces] : objects)
		if (interfaces.contains(bus::interface("Panel")))
			found.push_back(read_panel(path, interfaces));
	return found;
}

PanelInfo Client::panel(const std::string &name)
{
	const std::vector<PanelInfo> all = panels();
	const auto named = std::ranges::find(all, name, &PanelInfo::name);

	if (all.empty())
		throw std::runtime_error("no panel is configured; add one to " SEGMENTD_CONFIG_DIR
					 "/segmentd.toml, and run \"segctl reload\"");
	if (name.empty() && all.size() == 1)
		return all.front();
	if (name.empty())
		throw std::runtime_error("choose a panel with --panel: " + join(names_of(all)));
	if (named == all.end())
		throw std::runtime_error(fmt::format("there is no panel {}; the panels are {}",
						     quote(name), join(names_of(all))));
	return *named;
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
	Properties changes;

	for_each_key([&](const char *name, auto key) {
		if (update.*key != Update().*key)
			changes[name] = to_variant(update.*key);
	});
	bus_->call(path, bus::interface("Display"), "Update", changes);
}

void Client::clear(const std::string &path)
{
	bus_->call(path, bus::interface("Display"), "Clear");
}

void Client::sync(const std::string &path)
{
	bus_->call(path, bus::interface("Panel"), "Sync");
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

void Client::set_key(const std::string &path, const std::string &key, bool down)
{
	bus_->call(path, bus::interface("Simulator"), "SetKey", key, down);
}

void Client::listen()
{
	bus_->daemon = bus::name_owner(*bus_->connection, bus::service_name);
	bus_->match =
		bus::add_match(*bus_->connection,
			       "type='signal',sender='io.segmentd1',interface='io.segmentd1.Keypad'"
			       ",member='KeyEvent'",
			       [this](auto &&message) {
				       HeardKey key;

				       try {
					       key.path = message.getPath();
					       message >> key.key >> key.action >> key.usec;
					       bus_->heard.emplace_back(message.getSender(), key);
				       } catch (const sdbus::Error &) {
					       /* With other arguments, it is not the daemon's. */
					       return;
				       }
			       });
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
