// SPDX-License-Identifier: MIT
#include "daemon/state/content_format.h"

#include "daemon/display/mark_kinds.h"
#include "daemon/display/stack.h"
#include "daemon/state/encoding.h"

namespace segmentd::state {

static std::string format_field(const SavedField &field, const char *prefix)
{
	const DigitsState &digits = field.digits;
	std::string text = fmt::format("[[{}field]]\n", prefix);

	text += setting("name", field.name);
	text += setting("first", field.first);
	text += setting("line", field.line);
	text += setting("started_ns", digits.started);
	text += setting_unless(digits.started, "set_ns", digits.set);
	text += setting_unless(digits.started, "passes_from_ns", digits.passes_from);
	text += setting_unless(never, "paused_ns", digits.paused_at);
	text += setting_unless(for_good, "expires_ns", digits.expires);
	text += setting_unless({}, "lifetime_ns", digits.lifetime);
	text += setting_unless(false, "finished", digits.finished);
	text += setting_unless(false, "configured", digits.configured);
	text += setting_if_set("expired_text", digits.expired_text);
	for_each_key(digit_keys, [&](const auto &key) {
		text += setting_if_set(key.name, digits.value.*key.member);
	});
	return text;
}

DigitsState read_digits(const Settings &settings)
{
	DigitsState digits;

	for_each_key(digit_keys, [&](const auto &key) {
		read_if_set(settings, key.name, digits.value.*key.member);
	});
	decode(settings.require("started_ns"), digits.started);
	digits.set = digits.passes_from = digits.started;
	read_if_set(settings, "set_ns", digits.set);
	read_if_set(settings, "passes_from_ns", digits.passes_from);
	read_if_set(settings, "paused_ns", digits.paused_at);
	read_if_set(settings, "expires_ns", digits.expires);
	read_if_set(settings, "lifetime_ns", digits.lifetime);
	read_if_set(settings, "finished", digits.finished);
	read_if_set(settings, "configured", digits.configured);
	read_if_set(settings, "expired_text", digits.expired_text);
	return digits;
}

static SavedField read_field(const Settings &settings)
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

std::string format_content(const SavedContent &content, const char *prefix)
{
	const Marks none;
	std::string text = setting_unless(none.blinking, "blink_icons", content.marks.blinking);

	for_each_mark([&](const auto &key, auto member) {
		text += setting_unless(none.*member, key.name, content.marks.*member);
	});
	for (const SavedField &field : content.fields)
		text += format_field(field, prefix);
	return text;
}

Marks read_marks(const Settings &settings)
{
	Marks marks;

	read_if_set(settings, "blink_icons", marks.blinking);
	for_each_mark([&](const auto &key, auto member) {
		read_if_set(settings, key.name, marks.*member);
	});
	return marks;
}

std::string format_layer(const SavedLayer &layer, const char *prefix)
{
	std::string text = setting("id", layer.id);

	text += setting("priority", layer.priority);
	text += setting("grabs", layer.grabs);
	text += setting_unless({}, "closing_keys", layer.closing_keys);
	return text + format_content(layer.content, prefix);
}

SavedLayer read_layer(const Settings &settings)
{
	SavedLayer layer{.content = {read_fields(settings), read_marks(settings)}};

	decode(settings.require("id"), layer.id);
	decode(settings.require("priority"), layer.priority);
	if (layer.priority < background || layer.priority > topmost)
		settings.require("priority").fail("this priority is out of range");
	read_if_set(settings, "grabs", layer.grabs);
	read_if_set(settings, "closing_keys", layer.closing_keys);
	return layer;
}

} // namespace segmentd::state
