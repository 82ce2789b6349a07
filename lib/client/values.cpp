// SPDX-License-Identifier: MIT
#include "lib/client/values.h"

#include "lib/update/keys.h"

namespace segmentd {
namespace {

template <typename Value>
sdbus::Variant to_variant(const Value &value)
{
	return sdbus::Variant(value);
}

sdbus::Variant to_variant(const std::string &text)
{
	return sdbus::Variant(checked(text));
}

sdbus::Variant to_variant(const Amount &amount)
{
	return to_variant(amount.text);
}

sdbus::Variant to_variant(const Number &number)
{
	return std::visit([](const auto &value) { return to_variant(value); }, number);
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

auto reader_of(const Properties &properties)
{
	return [&properties]<typename T>(const char *property, T &value) {
		if (const auto found = properties.find(property); found != properties.end())
			value = found->second.get<T>();
	};
}

} // namespace

const std::string &checked(const std::string &text)
{
	if (!is_bus_text(text))
		throw CallError(CallError::refused, quote(text) + " is not valid UTF-8 text");
	return text;
}

Properties to_changes(const Update &update)
{
	Properties changes;

	for_each_key(update_keys, [&](const auto &key) {
		if (key.is_set(update))
			changes[key.name] = to_variant(update.*key.member);
	});
	return changes;
}

Properties to_options(const QuestionSpec &spec)
{
	Properties options;

	for_each_question_option([&](const char *name, auto member, const Names & /* kinds */) {
		if (spec.*member)
			options[name] = to_variant(spec.*member);
	});
	return options;
}

LayerInfo read_layer(const std::string &path, const Properties &properties)
{
	LayerInfo layer;
	const auto read = reader_of(properties);

	layer.path = path;
	read("Name", layer.name);
	read("Owner", layer.owner);
	read("Priority", layer.priority);
	read("Background", layer.background);
	read("Remembered", layer.remembered);
	read("HasExpired", layer.has_expired);
	read("Visible", layer.visible);
	read("CoveredBy", layer.covered_by);
	read("Text", layer.text);
	read("Urgent", layer.urgent);
	read("Sound", layer.sound);
	read("Grabs", layer.grabs);
	read("ClosingKeys", layer.closing_keys);
	return layer;
}

/* No two of a panel's interfaces have a property of the same name. */
PanelInfo read_panel(const std::string &path, const Properties &properties)
{
	PanelInfo panel;
	const auto read = reader_of(properties);

	panel.path = path;
	panel.simulated = properties.contains("Violations");
	read("Name", panel.name);
	read("Chip", panel.chip);
	read("Board", panel.board);
	read("OnTrial", panel.on_trial);
	read("State", panel.state);
	read("Fault", panel.fault);
	read("FaultCode", panel.fault_code);
	read("FaultDriver", panel.fault_driver);
	read("PartFaults", panel.part_faults);
	read("SaveFault", panel.save_fault);
	read("Remembers", panel.remembers);
	read("HasQuestion", panel.has_question);
	read("Idle", panel.idle);
	read("TimeSource", panel.time_source);
	read("Leds", panel.leds);
	read("HasBuzzer", panel.has_buzzer);
	read("Beeping", panel.beeping);
	read("Power", panel.power);
	read("Muted", panel.muted);
	read("ShownBrightness", panel.shown_brightness);
	read("Brightness", panel.brightness);
	read("MaxBrightness", panel.max_brightness);
	read("ShownDigits", panel.digits);
	read("Segments", panel.segments);
	read("ShownCells", panel.cells);
	read("Shapes", panel.shapes);
	read("FieldStarts", panel.field_starts);
	read("ShownBars", panel.shown_bars);
	read("ShownIcons", panel.shown_icons);
	read("Ram", panel.ram);
	read("Colons", panel.colons);
	read("Statistics", panel.statistics);
	read("Text", panel.text);
	read("ShownText", panel.shown_text);
	read("CoveredBy", panel.covered_by);
	read("Icons", panel.icons);
	read("BlinkingIcons", panel.blinking_icons);
	read("Fields", panel.fields);
	read("Bars", panel.bars);
	read("Commons", panel.lcd_commons);
	read("Keys", panel.keys);
	read("Pressed", panel.pressed);
	read("Stuck", panel.stuck);
	read("Switches", panel.switches);
	read("Violations", panel.violations);

	std::vector<sdbus::Struct<uint32_t, uint32_t>> lit;

	read("Outputs", lit);
	for (const auto &output : lit)
		panel.lit_outputs.push_back({std::get<0>(output), std::get<1>(output)});
	return panel;
}

} // namespace segmentd
