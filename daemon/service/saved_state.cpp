// SPDX-License-Identifier: MIT
#include "daemon/service/saved_state.h"

#include <fmt/core.h>

#include "lib/files/toml.h"

namespace segmentd {
namespace {

constexpr unsigned format_version = 2;

std::string encode(const std::string &text)
{
	return toml_string(text);
}

template <std::integral Integer>
std::string encode(Integer number)
{
	return fmt::format("{}", number);
}

/* As a string, since TOML has no integers above 2^63. Only a double has an exponent. */
std::string encode(const Number &number)
{
	if (const double *real = std::get_if<double>(&number))
		return fmt::format("'{:.17e}'", *real);
	return std::visit([](auto whole) { return fmt::format("'{}'", whole); }, number);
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

template <std::unsigned_integral Integer>
void decode(const Value &value, Integer &number)
{
	number = static_cast<Integer>(value.number(
		0, std::min<uint64_t>(UINT32_MAX, std::numeric_limits<Integer>::max())));
}

void decode(const Value &value, Number &number)
{
	if (const std::optional<Number> parsed = parse_number(value.text()))
		number = *parsed;
	else
		value.fail("this is not a number");
}

template <typename Item>
void decode(const Value &value, std::vector<Item> &items)
{
	for (const Value &item : value.items())
		decode(item, items.emplace_back());
}

unsigned read_version(const Value &file)
{
	const auto version = std::ranges::find(file.fields(), "version", &Value::name);

	if (version == file.fields().end())
		file.fail("it has no version");
	if (version->integer() < 1 || version->integer() > format_version)
		version->fail(
			fmt::format("this is not version 1 to {} of the format", format_version));
	return version->number(1, format_version);
}

Names with_digit_keys(Names names)
{
	names.emplace_back("started_ns");
	for_each_digit_key([&](const char *name, auto) { names.emplace_back(name); });
	return names;
}

void read_digits(const Settings &settings, ContentState &content)
{
	ContentState::Digits digits{
		{}, Time(settings.require("started_ns").integer().value_or(0) * 1ns)};

	for_each_digit_key([&](const char *name, auto key) {
		if (const Value *value = settings.find(name))
			decode(*value, (digits.update.*key).emplace());
	});
	if (digits.update.sources())
		content.digits.push_back(std::move(digits));
}

Update read_rest(const Settings &settings)
{
	Update rest;

	for (const Value &icon : settings.require("icons").fields())
		rest.icons[icon.name] = icon.flag();
	for (const Value &segment : settings.require("segments").items()) {
		const std::vector<Value> &parts = segment.items();

		if (parts.size() != 3)
			segment.fail("a segment needs a common, a segment and a state");
		rest.segments[{parts[0].number(0, 255), parts[1].number(0, 255)}] = parts[2].flag();
	}
	if (const Value *bars = settings.find("bars"))
		for (const Value &bar : bars->fields())
			decode(bar, rest.bars[bar.name]);
	if (const Value *blinking = settings.find("blink_icons"))
		decode(*blinking, rest.blink_icons.emplace());
	if (const Value *forget = settings.find("forget"))
		decode(*forget, rest.forget);
	return rest;
}

template <typename Item>
std::string format_table(const char *name, const std::map<std::string, Item> &items)
{
	std::string text = fmt::format("[{}]\n", name);

	for (const auto &[key, item] : items)
		text += fmt::format("{} = {}\n", encode(key), item);
	return text;
}

} // namespace

std::string format_saved_panel(const SavedPanel &panel)
{
	const Update &rest = panel.content.rest;
	std::string text = fmt::format(
		"version = {}\npower = {}\nbrightness = {}\nconfigured_brightness = {}\n",
		format_version, panel.power, panel.brightness, panel.configured_brightness);

	if (panel.configured_text)
		text += "configured_text = " + encode(*panel.configured_text) + "\n";
	if (rest.blink_icons)
		text += "blink_icons = " + encode(*rest.blink_icons) + "\n";
	text += "forget = " + encode(rest.forget) + "\nsegments = [";
	for (const auto &[output, on] : rest.segments)
		text += fmt::format("[{}, {}, {}],", output.common, output.segment, on);
	text += "]\n" + format_table("icons", rest.icons) + format_table("bars", rest.bars);
	for (const ContentState::Digits &digits : panel.content.digits) {
		text += fmt::format("[[source]]\nstarted_ns = {}\n",
				    digits.started.time_since_epoch().count());
		for_each_digit_key([&](const char *name, auto key) {
			if (const auto &value = digits.update.*key)
				text += fmt::format("{} = {}\n", name, encode(*value));
		});
	}
	return text;
}

SavedPanel parse_saved_panel(std::string_view text, const std::string &path)
{
	const Value file = parse_toml(text, path);
	/* Version 1 has one source of digits, at the top level. */
	const bool flat = read_version(file) == 1;
	const Names known = {"version",		"power",  "brightness", "configured_brightness",
			     "configured_text", "icons",  "segments",	"bars",
			     "blink_icons",	"forget", "source"};
	const Settings settings(file, flat ? with_digit_keys(known) : known);
	SavedPanel panel;

	panel.power = settings.require("power").flag();
	panel.brightness = settings.require("brightness").number(0, 255);
	panel.configured_brightness = settings.require("configured_brightness").number(0, 255);
	if (const Value *configured = settings.find("configured_text"))
		panel.configured_text = configured->text();
	if (flat)
		read_digits(settings, panel.content);
	if (const Value *sources = settings.find("source"))
		for (const Value &source : sources->items())
			read_digits(Settings(source, with_digit_keys({})), panel.content);
	panel.content.rest = read_rest(settings);
	return panel;
}

} // namespace segmentd
