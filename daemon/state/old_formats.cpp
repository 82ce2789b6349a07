// SPDX-License-Identifier: MIT
#include "daemon/state/old_formats.h"

#include "daemon/state/content_format.h"
#include "daemon/state/encoding.h"
#include "lib/update/split.h"

namespace segmentd::state {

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

void find_configured(SavedPanel &panel, const Board &board)
{
	const std::vector<Surface> surfaces = surfaces_of(board);

	for (const auto &[surface, line] : split({.text = panel.configured_text}, surfaces))
		for (SavedField &field : panel.content.fields)
			if (field.name == surfaces[surface].name && field.digits.value == line)
				field.digits.configured = true;
}

void move_expiries_to_boot_clock(SavedContent &content, Now now)
{
	content.marks.move_expiries(now.slept);
	for (SavedField &field : content.fields)
		field.digits.expires = moved(field.digits.expires, now.slept);
}

} // namespace segmentd::state
