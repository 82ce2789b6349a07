// SPDX-License-Identifier: MIT
#include "dbus/panel.h"

#include <algorithm>

namespace segmentd::bus {

PanelInterface::PanelInterface(sdbus::IConnection &connection, sdbus::IObject &object,
			       Service &service, Panel &panel)
	: Adaptor(object), connection_(connection), bus_object_(object), service_(service),
	  panel_(panel)
{
}

std::string PanelInterface::State()
{
	static constexpr const char *names[] = {"unverified", "online", "offline"};

	return names[static_cast<int>(panel_.status().state)];
}

void PanelInterface::Power(const bool &value)
{
	guarded([&] { writable(panel_, bus_object_).set_power(value); });
}

void PanelInterface::Brightness(const uint32_t &value)
{
	guarded([&] { writable(panel_, bus_object_).set_brightness(value); });
}

std::map<std::string, uint32_t> PanelInterface::Colons()
{
	std::map<std::string, uint32_t> places;

	for (const Icon &icon : panel_.board().icons)
		if (icon.colon_after)
			places[icon.name] = icon.colon_after;
	return places;
}

std::map<std::string, uint32_t> PanelInterface::FieldStarts()
{
	std::map<std::string, uint32_t> places;

	for (const Field &field : panel_.board().fields)
		places[field.name] = static_cast<uint32_t>(field.first);
	return places;
}

/* Seven segments have one g, in bit 6. */
Cells PanelInterface::for_clients(Cells cells)
{
	if (!panel_.board().is_wide())
		std::ranges::transform(cells, cells.begin(), to_byte);
	return cells;
}

Cells PanelInterface::Shapes()
{
	Cells shapes;

	for (const Digit &digit : panel_.board().digits)
		shapes.push_back(digit.shape().segments);
	return for_clients(shapes);
}

Cells PanelInterface::ShownCells()
{
	return for_clients(panel_.board().read_digits(panel_.status().ram));
}

std::map<std::string, uint32_t> PanelInterface::ShownBars()
{
	return panel_.board().read_bars(panel_.status().ram);
}

std::vector<uint8_t> PanelInterface::ShownDigits()
{
	return to_bytes(panel_.board().read_digits(panel_.status().ram));
}

std::vector<std::string> PanelInterface::ShownIcons()
{
	return panel_.board().read_icons(panel_.status().ram);
}

std::vector<uint8_t> PanelInterface::Ram()
{
	return panel_.board().chip->as_addressed(panel_.status().ram, panel_.board().mode);
}

std::vector<sdbus::Struct<uint32_t, uint32_t>> PanelInterface::ListOutputs()
{
	const segmentd::Board &board = panel_.board();
	const Outputs wired = board.outputs();
	std::vector<sdbus::Struct<uint32_t, uint32_t>> outputs;

	for (const unsigned common : members(board.mode.commons))
		for (const unsigned segment : members(board.mode.segments))
			if (board.digits.empty() ||
			    std::ranges::count(wired, Output{common, segment}))
				outputs.emplace_back(common, segment);
	return outputs;
}

void PanelInterface::Sync(sdbus::Result<> &&result)
{
	answer_later(std::move(result), [&](const Reply &reply) { panel_.sync(reply); });
}

void PanelInterface::Notify(const std::string &text, const uint32_t &ms)
{
	guarded([&] {
		writable(panel_, bus_object_).edit().notify(text, ms * 1ms, monotonic_now());
	});
}

sdbus::ObjectPath PanelInterface::open(int64_t priority)
{
	return guarded([&] {
		const auto layer = service_.layers().open(writable(panel_, bus_object_),
							  live_caller(bus_object_), priority);
		LayerObject &added = layers_.try_emplace(layer->id, connection_,
							 bus_object_.getObjectPath(), panel_, layer)
					     .first->second;

		return sdbus::ObjectPath(added.object().getObjectPath());
	});
}

void PanelInterface::withdraw_closed_layers()
{
	const auto &open = panel_.stack().layers();

	for (auto layer = layers_.begin();
	     layers_.size() > open.size() && layer != layers_.end();) {
		if (std::ranges::count(open, layer->first, &Layer::id)) {
			++layer;
			continue;
		}
		layer->second.object().emitInterfacesRemovedSignal();
		layer = layers_.erase(layer);
	}
}

void PanelInterface::withdraw_layers()
{
	for (auto &[id, layer] : layers_)
		layer.object().emitInterfacesRemovedSignal();
}

Time PanelInterface::announce(Time now, const std::vector<Finished> &finished)
{
	Changes changes;

	changes.note("State", state_, State());
	changes.note("Fault", fault_, Fault());
	changes.note("Power", power_, Power());
	changes.note("Brightness", brightness_, Brightness());
	changes.note("CoveredBy", covered_by_, CoveredBy());

	Time next = announce_limited(ram_, panel_.status().ram, shown_limit_, now, [&] {
		changes.note("Ram", ram_bytes_, Ram());
		changes.note("ShownDigits", shown_digits_, ShownDigits());
		changes.note("ShownIcons", shown_icons_, ShownIcons());
		changes.note("ShownCells", shown_cells_, ShownCells());
		changes.note("ShownBars", shown_bars_, ShownBars());
	});

	changes.emit(bus_object_, INTERFACE_NAME);
	withdraw_closed_layers();
	for (auto &[id, layer] : layers_)
		next = std::min(next, layer.announce(now, finished));
	return next;
}

PanelObject::PanelObject(sdbus::IConnection &connection, Service &service, Panel &panel,
			 sim::Module *module)
	: panel_(panel),
	  object_(sdbus::createObject(
		  connection,
		  sdbus::ObjectPath(root_path + ("/" + path_element(panel.config().name))))),
	  interface_(connection, *object_, service, panel), display_(*object_, panel, nullptr)
{
	if (!panel.board().buttons.empty())
		keypad_.emplace(*object_, panel);
	if (panel.board().chip->family == Family::lcd)
		lcd_.emplace(*object_, panel);
	if (module)
		simulator_.emplace(*object_, panel.board(), *module);
	publish(*object_);
	object_->emitInterfacesAddedSignal();
}

Time PanelObject::announce(Time now)
{
	if (runs_ == panel_.runs() && now < next_ && !(simulator_ && simulator_->has_news()))
		return next_;

	const std::vector<Finished> finished = panel_.take_finished();

	if (keypad_)
		keypad_->announce();
	runs_ = panel_.runs();
	next_ = std::min({interface_.announce(now, finished), display_.announce(now, finished),
			  simulator_ ? simulator_->announce(now) : never});
	return next_;
}

void PanelObject::withdraw()
{
	const std::vector<Finished> finished = panel_.take_finished();

	if (keypad_)
		keypad_->announce();
	display_.announce(monotonic_now(), finished);
	interface_.withdraw_layers();
	object_->emitInterfacesRemovedSignal();
}

} // namespace segmentd::bus
