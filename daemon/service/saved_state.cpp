// SPDX-License-Identifier: MIT
#include "daemon/service/saved_state.h"

#include <fmt/core.h>

#include "lib/files/toml.h"

namespace segmentd {
namespace {

constexpr unsigned format_version = 1;

std::string encode(const std::string &text)
{
	return toml_string(text);
}

template <std::integral Number>
std::string encode(Number number)
{
	return fmt::format("{}", number);
}

template <typename Item>
std::string encode(const std::vector<Item> &items)
{
	std::string text = "[";

	for (const Item &item : items)
		text += encode(item) + ",";
	return text + "]";
}

void decode(const Value &value, std::string &text)
{
	text = value.text();
}

void decode(const Value &value, bool &flag)
{
	flag = value.flag();
}

void decode(const Value &value, uint64_t &number)
{
	number = value.number(0, UINT32_MAX);
}

void decode(const Value &value, uint8_t &cell)
{
	cell = static_cast<uint8_t>(value.number(0, 255));
}

template <typename Item>
void decode(const Value &value, std::vector<Item> &items)
{
	for (const Value &item : value.items())
		decode(item, items.emplace_back());
}

void check_version(const Value &file)
{
	for (const Value &field : file.fields())
		if (field.name == "version" && field.integer() != format_version)
			field.fail(fmt::format("this is not version {} of the format",
					       format_version));
}

} // namespace

std::string format_saved_panel(const SavedPanel &panel)
{
	std::string text = fmt::format(
		"version = {}\npower = {}\nbrightness = {}\nconfigured_brightness = {}\n"
		"started_ns = {}\n",
		format_version, panel.power, panel.brightness, panel.configured_brightness,
		panel.started.count());

	if (panel.configured_text)
		text += "configured_text = " + encode(*panel.configured_text) + "\n";
	for_each_digit_field([&](const char *name, auto field) {
		if (const auto &value = panel.content.*field)
			text += fmt::format("{} = {}\n", name, encode(*value));
	});
	text += "segments = [";
	for (const auto &[output, on] : panel.content.segments)
		text += fmt::format("[{}, {}, {}],", output.common, output.segment, on);
	text += "]\n[icons]\n";
	for (const auto &[name, on] : panel.content.icons)
		text += fmt::format("{} = {}\n", encode(name), on);
	return text;
}

SavedPanel parse_saved_panel(std::string_view text, const std::string &path)
{
	const Value file = parse_toml(text, path);
	Names known = {"version",	  "power",	"brightness", "configured_brightness",
		       "configured_text", "started_ns", "icons",      "segments"};

	check_version(file);
	for_each_digit_field([&](const char *name, auto) { known.emplace_back(name); });

	const Settings settings(file, known);
	SavedPanel panel;

	settings.require("version");
	panel.power = settings.require("power").flag();
	panel.brightness = settings.require("brightness").number(0, 255);
	panel.configured_brightness = settings.require("configured_brightness").number(0, 255);
	panel.started = Time(settings.require("started_ns").integer().value_or(0));
	if (const Value *configured = settings.find("configured_text"))
		panel.configured_text = configured->text();

	for_each_digit_field([&](const char *name, auto field) {
		if (const Value *value = settings.find(name))
			decode(*value, (panel.content.*field).emplace());
	});
	for (const Value &icon : settings.require("icons").fields())
		panel.content.icons[icon.name] = icon.flag();
	for (const Value &segment : settings.require("segments").items()) {
		const std::vector<Value> &parts = segment.items();

		if (parts.size() != 3)
			segment.fail("a segment needs a common, a segment and a state");
		panel.content.segments[{parts[0].number(0, 255), parts[1].number(0, 255)}] =
			parts[2].flag();
	}
	return panel;
}

} // namespace segmentd
