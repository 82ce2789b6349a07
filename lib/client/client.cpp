// SPDX-License-Identifier: MIT
#include "lib/client/client.h"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>

#include "lib/client/bus.h"

namespace segmentd {

using Interfaces = std::map<std::string, Properties>;

Names PanelInfo::fields_in_order() const
{
	Names names = keys_of(field_starts);

	std::ranges::sort(names, {},
			  [this](const std::string &field) { return field_starts.at(field); });
	return names;
}

std::string panel_path(const std::string &name)
{
	return bus::root_path + ("/" + path_element(name));
}

std::string named_layer_path(const std::string &panel_path, const std::string &name)
{
	return panel_path + "/named/" + path_element(name);
}

Client::Client(bool session) : bus_(std::make_unique<Bus>(Bus{session, bus::connect(session)})) {}

Client::~Client() = default;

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

std::optional<PanelInfo> Client::find_panel(const std::string &name)
{
	const std::string path = panel_path(name);

	if (!is_name(name))
		return std::nullopt;

	PanelInfo panel = read_panel(path, bus_->properties(path));

	return panel.name == name ? std::optional(std::move(panel)) : std::nullopt;
}

PanelInfo Client::panel(const std::string &name)
{
	/* Asking for all panels would cost more with each one that there is. */
	if (std::optional<PanelInfo> found = find_panel(name))
		return *found;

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

std::optional<LayerInfo> Client::find_layer(const std::string &path)
{
	const Properties properties = bus_->properties(path);

	return properties.empty() ? std::nullopt : std::optional(read_layer(path, properties));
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

std::string Client::preview(const std::string &path, const Update &update)
{
	std::string text;

	bus_->call(path, bus::interface("Panel"), "Preview", to_changes(update)) >> text;
	return text;
}

void Client::clear(const std::string &path)
{
	bus_->call(path, bus::interface("Display"), "Clear");
}

void Client::sync(const std::string &path)
{
	bus_->call(path, bus::interface("Panel"), "Sync");
}

std::string Client::time_source(const std::string &path)
{
	sdbus::Variant source;

	bus_->call(path, "org.freedesktop.DBus.Properties", "Get", bus::interface("Panel"),
		   "TimeSource") >>
		source;
	return source.get<std::string>();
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

void Client::keep_layer(const std::string &path)
{
	bus_->call(path, bus::interface("Layer"), "Keep");
}

void Client::remember_layer(const std::string &path)
{
	bus_->call(path, bus::interface("Layer"), "Remember");
}

void Client::close_layer(const std::string &path)
{
	bus_->call(path, bus::interface("Layer"), "Close");
}

void Client::set_power(const std::string &path, bool on)
{
	bus_->set(path, "Power", sdbus::Variant(on));
}

void Client::set_muted(const std::string &path, bool muted)
{
	bus_->set(path, "Muted", sdbus::Variant(muted));
}

void Client::set_brightness(const std::string &path, uint32_t brightness)
{
	bus_->set(path, "Brightness", sdbus::Variant(brightness));
}

void Client::set_temporary_brightness(const std::string &path, uint32_t brightness)
{
	bus_->call(path, bus::interface("Panel"), "SetTemporaryBrightness", brightness);
}

void Client::grab_keys(const std::string &layer, const Names &keys)
{
	bus_->call(layer, bus::interface("Layer"), "GrabKeys", keys);
}

void Client::close_on(const std::string &layer, const Names &keys)
{
	bus_->call(layer, bus::interface("Layer"), "CloseOn", keys);
}

static std::pair<std::string, std::string> two_texts(sdbus::MethodReply reply)
{
	std::pair<std::string, std::string> texts;

	reply >> texts.first >> texts.second;
	return texts;
}

std::pair<std::string, std::string> Client::check_question(const std::string &path,
							   const QuestionSpec &spec)
{
	return two_texts(bus_->call(path, bus::interface("Panel"), "CheckQuestion", spec.kind,
				    to_options(spec)));
}

uint64_t Client::ask(const std::string &layer, const QuestionSpec &spec)
{
	uint64_t id = 0;

	bus_->call(layer, bus::interface("Layer"), "Ask", spec.kind, to_options(spec)) >> id;
	return id;
}

void Client::cancel(const std::string &layer, uint64_t id)
{
	bus_->call(layer, bus::interface("Layer"), "Cancel", id);
}

std::optional<uint64_t> Client::asking(const std::string &layer)
{
	const Properties properties = bus_->properties(layer);

	if (!properties.contains("Asking"))
		return std::nullopt;
	return properties.at("Asking").get<uint64_t>();
}

std::pair<std::string, std::string> Client::answer(const std::string &layer, uint64_t id)
{
	return two_texts(bus_->call(layer, bus::interface("Layer"), "WaitAnswer", id));
}

void Client::beep(const std::string &path, const std::vector<uint32_t> &ms, uint32_t times)
{
	bus_->call(path, bus::interface("Panel"), "Beep", ms, times);
}

void Client::wake(const std::string &path)
{
	bus_->call(path, bus::interface("Panel"), "Wake");
}

void Client::inject(const std::string &path, const std::string &fault)
{
	bus_->call(path, bus::interface("Simulator"), "Inject", checked(fault));
}

void Client::skip(const std::string &path, uint64_t ms)
{
	bus_->call(path, bus::interface("Simulator"), "Skip", ms);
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

} // namespace segmentd
