// SPDX-License-Identifier: MIT
#include "daemon/state/saved_state.h"

#include <fmt/format.h>

#include "lib/files/toml.h"
#include "lib/update/keys.h"
#include "lib/update/split.h"

namespace segmentd {
namespace {

constexpr unsigned format_version = 3;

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

std::string encode(Time time)
{
	return encode(time.time_since_epoch().count());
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

template <std::integral Integer>
void decode(const Value &value, Integer &number)
{
	const std::optional<int64_t> whole = value.integer();

	if (!whole || !std::in_range<Integer>(*whole))
		value.fail("this is not a whole number in its range");
	number = static_cast<Integer>(*whole);
}

void decode(const Value &value, Time &time)
{
	time = Time(std::max<int64_t>(value.integer().value_or(0), 0) * 1ns);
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

unsigned read_version(const Settings &settings)
{
	const Value &version = settings.require("version");

	if (version.integer() < 1 || version.integer() > format_version)
		version.fail(
			fmt::format("this is not version 1 to {} of the format", format_version));
	return version.number(1, format_version);
}

template <typename Item>
void read_if_set(const Settings &settings, const char *name, Item &item)
{
	if (const Value *value = settings.find(name))
		decode(*value, item);
}

DigitsState read_digits(const Settings &settings)
{
	DigitsState digits;

	for_each_key(digit_keys, [&](const auto &key) {
		if (const Value *value = settings.find(key.name))
			decode(*value, (digits.value.*key.member).emplace());
	});
	decode(settings.require("started_ns"), digits.started);
	digits.set = digits.passes_from = digits.started;
	read_if_set(settings, "passes_from_ns", digits.passes_from);
	read_if_set(settings, "set_ns", digits.set);
	read_if_set(settings, "paused_ns", digits.paused_at);
	read_if_set(settings, "expires_ns", digits.expires);
	if (const Value *text = settings.find("expired_text"))
		digits.expired_text = text->text();
	read_if_set(settings, "finished", digits.finished);
	read_if_set(settings, "configured", digits.configured);
	return digits;
}

SavedField read_field(const Settings &settings)
{
	return {settings.require("name").text(),
		settings.require("first").number(0, most_digits - 1),
		settings.require("line").number(0, most_digits), read_digits(settings)};
}

std::vector<SavedField> read_fields(const Settings &settings)
{
	std::vector<SavedField> fields;

	if (const Value *tables = settings.find("field"))
		for (const Value &table : tables->items())
			fields.push_back(read_settings(table, read_field));
	return fields;
}

/* Versions 1 and 2 list the updates that still had digits somewhere, the oldest first. */
std::vector<SavedField> read_updates(const Settings &settings, const Board &board)
{
	const std::vector<Surface> surfaces = surfaces_of(board);
	std::vector<DigitsState> updates;
	std::vector<SavedField> fields;
	Names forgotten;

	if (settings.find("started_ns"))
		updates.push_back(read_digits(settings));
	if (const Value *sources = settings.find("source"))
		for (const Value &source : sources->items())
			updates.push_back(read_settings(source, read_digits));

	for (DigitsState digits : updates) {
		const std::optional<std::string> name = digits.value.field;

		digits.finished = digits.value.countdown_ms == 0U;
		/* It is for restore() to report what has no place. */
		if (digits.value.sources() &&
		    (name ? !board.find_field(*name) : surfaces.empty())) {
			fields.push_back({.name = name.value_or(""), .digits = digits});
			continue;
		}
		for (const auto &[surface, share] : split(digits.value, surfaces)) {
			digits.value = share;
			const SavedField field = saved_field(digits, surface, surfaces);

			std::erase_if(fields, [&](const SavedField &older) {
				return older.name == field.name && older.first == field.first;
			});
			fields.push_back(field);
		}
	}
	read_if_set(settings, "forget", forgotten);
	std::erase_if(fields, [&](const SavedField &field) {
		return std::ranges::count(forgotten, field.name);
	});
	return fields;
}

/* Versions 1 and 2 do not mark the configured text, so digits that equal it count as it. */
void find_configured(SavedPanel &panel, const Board &board)
{
	const std::vector<Surface> surfaces = surfaces_of(board);

	for (const auto &[surface, line] : split({.text = panel.configured_text}, surfaces))
		for (SavedField &field : panel.content.fields)
			if (field.name == surfaces[surface].name && field.digits.value == line)
				field.digits.configured = true;
}

/* A value, or a list of it and its expiry. */
template <typename Item>
void read_mark(const Value &value, Mark<Item> &mark)
{
	if (!value.is_list())
		return decode(value, mark.value);
	if (value.items().size() != 2)
		value.fail("this needs a value and the time when it expires");
	decode(value.items()[0], mark.value);
	decode(value.items()[1], mark.expires);
}

template <typename Item>
std::string format_mark(const Mark<Item> &mark)
{
	if (mark.expires == never)
		return encode(mark.value);
	return fmt::format("[{}, {}]", mark.value, encode(mark.expires));
}

Marks read_marks(const Settings &settings)
{
	Marks marks;
	Names blinking;

	for (const Value &icon : settings.require("icons").fields())
		read_mark(icon, marks.icons[icon.name]);
	for (const Value &segment : settings.require("segments").items()) {
		const std::vector<Value> &parts = segment.items();

		if (parts.size() != 3)
			segment.fail("a segment needs a common, a segment and a state");
		read_mark(parts[2],
			  marks.segments[{parts[0].number(0, 1023), parts[1].number(0, 255)}]);
	}
	if (const Value *bars = settings.find("bars"))
		for (const Value &bar : bars->fields())
			read_mark(bar, marks.bars[bar.name]);
	if (const Value *awake = settings.find("awake"))
		read_mark(*awake, marks.awake);
	read_if_set(settings, "blink_icons", blinking);
	marks.blinking = {blinking.begin(), blinking.end()};
	return marks;
}

template <typename Item>
std::string format_table(const char *name, const std::map<std::string, Mark<Item>> &marks)
{
	std::string text = fmt::format("[{}]\n", name);

	for (const auto &[key, mark] : marks)
		text += fmt::format("{} = {}\n", encode(key), format_mark(mark));
	return text;
}

std::string setting(const char *name, const auto &value)
{
	return fmt::format("{} = {}\n", name, encode(value));
}

std::string format_field(const SavedField &field)
{
	const DigitsState &digits = field.digits;
	std::string text = "[[field]]\n" + setting("name", field.name) +
			   setting("first", field.first) + setting("line", field.line) +
			   setting("set_ns", digits.set) + setting("started_ns", digits.started) +
			   setting("passes_from_ns", digits.passes_from) +
			   setting("finished", digits.finished) +
			   setting("configured", digits.configured);

	if (digits.paused_at != never)
		text += setting("paused_ns", digits.paused_at);
	if (digits.expires != never)
		text += setting("expires_ns", digits.expires);
	if (digits.expired_text)
		text += setting("expired_text", *digits.expired_text);
	for_each_key(digit_keys, [&](const auto &key) {
		if (const auto &value = digits.value.*key.member)
			text += setting(key.name, *value);
	});
	return text;
}

std::string format_content(const SavedContent &content)
{
	const Marks &marks = content.marks;
	std::string text =
		setting("blink_icons", Names(marks.blinking.begin(), marks.blinking.end()));

	text += "awake = " + format_mark(marks.awake) + "\n";
	text += "segments = [";
	for (const auto &[output, mark] : marks.segments)
		text += fmt::format("[{}, {}, {}],", output.common, output.segment,
				    format_mark(mark));
	text += "]\n" + format_table("icons", marks.icons) + format_table("bars", marks.bars);
	for (const SavedField &field : content.fields)
		text += format_field(field);
	return text;
}

} // namespace

std::string format_saved_panel(const SavedPanel &panel)
{
	std::string text = setting("version", format_version) + setting("power", panel.power) +
			   setting("brightness", panel.brightness) +
			   setting("configured_brightness", panel.configured_brightness);

	if (panel.configured_text)
		text += setting("configured_text", *panel.configured_text);
	return text + format_content(panel.content);
}

SavedPanel parse_saved_panel(std::string_view text, const std::string &path, const Board &board)
{
	const Value file = parse_toml(text, path);
	const Settings settings(file);
	const unsigned version = read_version(settings);
	SavedPanel panel;

	panel.power = settings.require("power").flag();
	panel.brightness = settings.require("brightness").number(0, 255);
	panel.configured_brightness = settings.require("configured_brightness").number(0, 255);
	if (const Value *configured = settings.find("configured_text"))
		panel.configured_text = configured->text();

	panel.content.marks = read_marks(settings);
	if (version < 3) {
		panel.content.fields = read_updates(settings, board);
		find_configured(panel, board);
	} else {
		panel.content.fields = read_fields(settings);
	}
	settings.refuse_unread();
	return panel;
}

std::string format_saved_layer(const SavedLayer &layer)
{
	return setting("version", format_version) + setting("id", layer.id) +
	       setting("priority", layer.priority) + format_content(layer.content);
}

SavedLayer parse_saved_layer(std::string_view text, const std::string &path)
{
	const Value file = parse_toml(text, path);
	const Settings settings(file);

	read_version(settings);

	SavedLayer layer{.content = {read_fields(settings), read_marks(settings)}};

	decode(settings.require("id"), layer.id);
	decode(settings.require("priority"), layer.priority);
	settings.refuse_unread();
	return layer;
}

} // namespace segmentd
