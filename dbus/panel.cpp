// SPDX-License-Identifier: MIT
#include "dbus/interfaces.h"

#include <algorithm>

#include "daemon/service/layer_owners.h"
#include "dbus/arguments.h"

#include "Panel_adaptor.h"

namespace segmentd::bus {

class PanelInterface final : public Adaptor<io::segmentd1::Panel_adaptor>, public Interface {
public:
	PanelInterface(sdbus::IObject &object, LayerOwners &owners, Panel &panel);

	Time announce(Time now, const std::vector<Finished> &finished) override;
	void withdraw(const std::vector<Finished> &finished) override;

private:
	std::string Name() override { return panel_.config().name; }
	std::string Chip() override { return std::string(panel_.board().chip->name); }
	std::string Board() override { return panel_.config().board_name; }
	bool OnTrial() override { return !panel_.config().trial_owner.empty(); }
	std::string State() override;
	std::string Fault() override { return panel_.fault(); }
	std::string FaultCode() override { return std::string(name_of(panel_.fault_code())); }
	std::string FaultDriver() override { return panel_.status().driver; }
	std::map<std::string, std::string> PartFaults() override
	{
		return panel_.hardware().part_faults();
	}
	std::string SaveFault() override { return panel_.save_fault(); }
	Names Remembers() override;
	bool HasQuestion() override { return panel_.layers().focus().has_question(); }
	std::string Idle() override;
	std::string TimeSource() override
	{
		return name_of(panel_.time_source(current_time().steady));
	}
	void Wake() override;
	bool Power() override { return panel_.controls().power; }
	void Power(const bool &value) override;
	bool Muted() override { return panel_.controls().muted; }
	void Muted(const bool &value) override;
	uint32_t Brightness() override { return panel_.controls().brightness; }
	void Brightness(const uint32_t &value) override;
	void SetTemporaryBrightness(const uint32_t &level) override;
	uint32_t MaxBrightness() override { return panel_.board().chip->max_brightness(); }
	std::map<std::string, uint32_t> Colons() override;
	std::map<std::string, uint32_t> FieldStarts() override;
	uint32_t Segments() override { return panel_.board().is_wide() ? 14 : 7; }
	bool HasBuzzer() override { return panel_.board().has_buzzer; }
	Names Leds() override;
	Cells Shapes() override;
	Cells ShownCells() override;
	std::map<std::string, uint32_t> ShownBars() override;
	uint32_t ShownBrightness() override { return panel_.shown_brightness(); }
	std::vector<uint8_t> ShownDigits() override;
	std::vector<std::string> ShownIcons() override;
	std::string ShownText() override { return panel_.stack().read(current_time()); }
	std::string WholeText() override { return panel_.stack().read_whole(current_time()); }
	std::vector<uint8_t> Ram() override;
	Names CoveredBy() override { return panel_.stack().covers(panel_.stack().own()); }
	std::vector<sdbus::Struct<uint32_t, uint32_t>> ListOutputs() override;
	std::map<std::string, uint64_t> Statistics() override
	{
		return panel_.hardware().statistics();
	}
	void Sync(sdbus::Result<> &&result) override;
	void Notify(const std::string &text, const uint32_t &ms) override;
	sdbus::ObjectPath OpenLayer(const int32_t &priority) override { return open(priority); }
	sdbus::ObjectPath OpenNamedLayer(const std::string &name, const int32_t &priority) override;
	sdbus::ObjectPath OpenBackground() override { return open(background); }

	void beep(Arguments call);
	void check_question(const QuestionSpec &spec, sdbus::MethodReply &reply);
	sdbus::ObjectPath open(int64_t priority);
	sdbus::ObjectPath path_of(const Layer &layer) const;
	Cells for_clients(Cells cells);
	std::pair<Image, uint64_t> picture() const
	{
		return {panel_.status().image, panel_.hardware().picture_revision()};
	}
	void follow_layers();

	sdbus::IObject &bus_object_;
	LayerOwners &owners_;
	Panel &panel_;
	std::map<std::shared_ptr<Layer>, Object> layers_;

	/* As last announced. */
	std::string state_ = State();
	std::string fault_ = Fault();
	std::string fault_code_ = FaultCode();
	std::string fault_driver_ = FaultDriver();
	std::map<std::string, std::string> part_faults_ = PartFaults();
	std::string save_fault_ = SaveFault();
	bool has_question_ = HasQuestion();
	std::string idle_ = Idle();
	bool power_ = Power();
	bool muted_ = Muted();
	uint32_t brightness_ = Brightness();
	uint32_t shown_brightness_ = ShownBrightness();
	Names covered_by_ = CoveredBy();
	uint64_t presses_ = panel_.keypad().presses();
	RateLimit touch_limit_{1s};
	RateLimit shown_limit_{announce_interval};
	std::pair<Image, uint64_t> picture_ = picture();
	std::string shown_text_ = ShownText();
	std::vector<uint8_t> ram_bytes_ = Ram();
	std::vector<uint8_t> shown_digits_ = ShownDigits();
	std::vector<std::string> shown_icons_ = ShownIcons();
	Cells shown_cells_ = ShownCells();
	std::map<std::string, uint32_t> shown_bars_ = ShownBars();
};

PanelInterface::PanelInterface(sdbus::IObject &object, LayerOwners &owners, Panel &panel)
	: Adaptor(object), bus_object_(object), owners_(owners), panel_(panel)
{
	add_list_method(object, INTERFACE_NAME,
			{"Beep", "auu", {"ms", "times"}, [this](Arguments call) { beep(call); }});
	add_list_query(object, INTERFACE_NAME,
		       {"Preview",
			"a{sv}",
			{"changes"},
			[this](Arguments call, sdbus::MethodReply &reply) {
				reply << preview(panel_.board(), call.update(), current_time());
			}},
		       {"s", {"text"}});
	add_list_query(object, INTERFACE_NAME,
		       {"CheckQuestion",
			"sa{sv}",
			{"kind", "options"},
			[this](Arguments call, sdbus::MethodReply &reply) {
				check_question(call.question(), reply);
			}},
		       {"ss", {"flaw", "cause"}});
}

void PanelInterface::check_question(const QuestionSpec &spec, sdbus::MethodReply &reply)
{
	try {
		const Dialog dialog(spec, panel_.board(), {});

		reply << ""
		      << "";
	} catch (const Refusal &refusal) {
		reply << (dynamic_cast<const Nonsense *>(&refusal) ? "nonsense" : "unfit")
		      << refusal.what();
	}
}

std::string PanelInterface::State()
{
	static constexpr const char *names[] = {"unverified", "online", "offline"};

	return names[static_cast<int>(panel_.status().state)];
}

Names PanelInterface::Remembers()
{
	const Remembering &remember = panel_.config().remember;
	Names names;

	for (const auto &[name, is_remembered] : {std::pair{"brightness", remember.brightness},
						  {"muted", remember.muted},
						  {"power", remember.power}})
		if (is_remembered && !remember.is_default)
			names.emplace_back(name);
	return names;
}

std::string PanelInterface::Idle()
{
	static constexpr const char *names[] = {"awake", "dim", "dark"};

	return names[static_cast<int>(panel_.wakefulness())];
}

void PanelInterface::Wake()
{
	guarded([&] { writable(panel_, bus_object_).wake(current_time().steady); });
}

void PanelInterface::Power(const bool &value)
{
	guarded([&] { writable(panel_, bus_object_).set_power(value); });
}

void PanelInterface::Muted(const bool &value)
{
	guarded([&] { writable(panel_, bus_object_).set_muted(value); });
}

void PanelInterface::Brightness(const uint32_t &value)
{
	guarded([&] { writable(panel_, bus_object_).set_brightness(value); });
}

void PanelInterface::SetTemporaryBrightness(const uint32_t &level)
{
	guarded([&] { writable(panel_, bus_object_).set_temporary_brightness(level); });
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

	for (const FieldSpan &field : panel_.board().fields)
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

Names PanelInterface::Leds()
{
	Names names;

	for (const HostPart &part : panel_.config().parts)
		if (part.kind == HostPart::led)
			names.push_back(part.name);
	return names;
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
	return for_clients(panel_.board().read_digits(panel_.status().image));
}

std::map<std::string, uint32_t> PanelInterface::ShownBars()
{
	return panel_.board().read_bars(panel_.status().image);
}

std::vector<uint8_t> PanelInterface::ShownDigits()
{
	return to_bytes(panel_.board().read_digits(panel_.status().image));
}

std::vector<std::string> PanelInterface::ShownIcons()
{
	return panel_.board().read_icons(panel_.status().image);
}

std::vector<uint8_t> PanelInterface::Ram()
{
	const segmentd::Board &board = panel_.board();
	std::vector<uint8_t> all;

	for (size_t i = 0; i < board.chips; i++) {
		segmentd::Ram ram;

		std::copy_n(&panel_.status().image[i * ram.size()], ram.size(), ram.begin());
		std::ranges::copy(board.chip->as_addressed(ram, board.mode),
				  std::back_inserter(all));
	}
	return all;
}

std::vector<sdbus::Struct<uint32_t, uint32_t>> PanelInterface::ListOutputs()
{
	const segmentd::Board &board = panel_.board();
	const Outputs wired = board.outputs();
	std::vector<sdbus::Struct<uint32_t, uint32_t>> outputs;

	for (const unsigned common : board.commons())
		for (const unsigned segment : members(board.mode.segments))
			if (board.digits.empty() ||
			    std::ranges::count(wired, Output{common, segment}))
				outputs.emplace_back(common, segment);
	return outputs;
}

void PanelInterface::Sync(sdbus::Result<> &&result)
{
	answer_later(std::move(result),
		     [&](const Reply &reply) { panel_.sync(reply, caller(bus_object_)); });
}

void PanelInterface::Notify(const std::string &text, const uint32_t &ms)
{
	guarded([&] { writable(panel_, bus_object_).notify(text, ms * 1ms, current_time()); });
}

void PanelInterface::beep(Arguments call)
{
	const std::vector<uint32_t> ms = call.numbers();

	writable(panel_, bus_object_).beep({ms, call.number()}, current_time().steady);
}

sdbus::ObjectPath PanelInterface::open(int64_t priority)
{
	return guarded([&] {
		const auto layer = owners_.open(writable(panel_, bus_object_),
						live_caller(bus_object_), priority);

		follow_layers();
		return path_of(*layer);
	});
}

sdbus::ObjectPath PanelInterface::OpenNamedLayer(const std::string &name, const int32_t &priority)
{
	return guarded([&] {
		const auto layer =
			owners_.open_named(writable(panel_, bus_object_), name, priority);

		follow_layers();
		return path_of(*layer);
	});
}

sdbus::ObjectPath PanelInterface::path_of(const Layer &layer) const
{
	const std::string last = layer.name().empty() ? "/layer" + std::to_string(layer.id())
						      : "/named/" + path_element(layer.name());

	return sdbus::ObjectPath(bus_object_.getObjectPath() + last);
}

/* Gives each layer an object. The closed ones go first, since a name's path is used again. */
void PanelInterface::follow_layers()
{
	const auto &open = panel_.layers().all();

	for (auto layer = layers_.begin(); layer != layers_.end();) {
		if (std::ranges::count(open, layer->first)) {
			++layer;
			continue;
		}
		layer->second.withdraw({});
		layer = layers_.erase(layer);
	}
	for (const auto &layer : open) {
		if (layers_.contains(layer))
			continue;

		Object &added =
			layers_.try_emplace(layer, bus_object_.getConnection(), path_of(*layer))
				.first->second;

		added.add(layer_interface(added.object(), panel_, layer));
		added.add(display_interface(added.object(), panel_, layer.get()));
		added.appear();
	}
}

void PanelInterface::withdraw(const std::vector<Finished> &finished)
{
	for (auto &[layer, object] : layers_)
		object.withdraw(finished);
}

Time PanelInterface::announce(Time now, const std::vector<Finished> &finished)
{
	Changes changes;

	changes.note("State", state_, State());
	changes.note("Fault", fault_, Fault());
	changes.note("FaultCode", fault_code_, FaultCode());
	changes.note("FaultDriver", fault_driver_, FaultDriver());
	changes.note("PartFaults", part_faults_, PartFaults());
	changes.note("SaveFault", save_fault_, SaveFault());
	changes.note("HasQuestion", has_question_, HasQuestion());
	changes.note("Idle", idle_, Idle());
	changes.note("Power", power_, Power());
	changes.note("Muted", muted_, Muted());
	changes.note("Brightness", brightness_, Brightness());
	changes.note("ShownBrightness", shown_brightness_, ShownBrightness());
	changes.note("CoveredBy", covered_by_, CoveredBy());

	Time next = announce_limited(picture_, picture(), shown_limit_, now, [&] {
		changes.note("Ram", ram_bytes_, Ram());
		changes.note("ShownDigits", shown_digits_, ShownDigits());
		changes.note("ShownIcons", shown_icons_, ShownIcons());
		changes.note("ShownCells", shown_cells_, ShownCells());
		changes.note("ShownText", shown_text_, ShownText());
		changes.note("ShownBars", shown_bars_, ShownBars());
	});

	changes.emit(bus_object_, INTERFACE_NAME);
	if (std::exchange(presses_, panel_.keypad().presses()) != panel_.keypad().presses() &&
	    touch_limit_.take(now))
		emitTouched();
	follow_layers();
	for (auto &[layer, object] : layers_)
		next = std::min(next, object.announce(now, finished));
	return next;
}

std::unique_ptr<Interface> panel_interface(sdbus::IObject &object, LayerOwners &owners,
					   Panel &panel)
{
	return std::make_unique<PanelInterface>(object, owners, panel);
}

} // namespace segmentd::bus
