// SPDX-License-Identifier: MIT
#include "daemon/state/old_formats.h"

#include "daemon/state/content_format.h"
#include "daemon/state/encoding.h"
#include "lib/update/split.h"

namespace segmentd::state {

std::vector<SavedField> read_updates(const Settings &settings, const Board &board)
{
	const std::vector<Field> fields = fields_of(board);
	std::vector<DigitsState> updates;
	std::vector<SavedField> all;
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
		if (digits.value.sources() && (name ? !board.find_field(*name) : fields.empty())) {
			all.push_back({.name = name.value_or(""), .digits = digits});
			continue;
		}
		for (const auto &[field, share] : split(digits.value, fields)) {
			digits.value = share;
			const SavedField saved = saved_field(digits, field, fields);

			std::erase_if(all, [&](const SavedField &older) {
				return older.name == saved.name && older.first == saved.first;
			});
			all.push_back(saved);
		}
	}
	read_if_set(settings, "forget", forgotten);
	std::erase_if(all, [&](const SavedField &saved) {
		return std::ranges::count(forgotten, saved.name);
	});
	return all;
}

void find_configured(SavedPanel &panel, const Board &board)
{
	const std::vector<Field> fields = fields_of(board);

	for (const auto &[field, line] : split({.text = panel.configured_text}, fields))
		for (SavedField &saved : panel.content.fields)
			if (saved.name == fields[field].name && saved.digits.value == line)
				saved.digits.configured = true;
}

void move_expiries_to_boot_clock(SavedContent &content, Now now)
{
	content.marks.move_expiries(now.slept);
	for (SavedField &saved : content.fields)
		saved.digits.expires = moved(saved.digits.expires, now.slept);
}

} // namespace segmentd::state
