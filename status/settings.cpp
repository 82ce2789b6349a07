// SPDX-License-Identifier: MIT
#include "status/settings.h"

#include <algorithm>

#include <fmt/format.h>

#include "lib/update/update.h"

namespace segmentd::status {

size_t choose_one(const Settings &settings, const Names &kinds, const char *what)
{
	const auto is_set = [&](const std::string &kind) { return settings.find(kind) != nullptr; };
	const auto given = std::ranges::count_if(kinds, is_set);

	if (given == 0)
		settings.refuse_misspelt(kinds);
	if (given != 1)
		settings.table().fail(fmt::format("{} needs exactly one of {}; this one has {}",
						  what, join(kinds),
						  join(names_of(settings.table().fields()))));
	return static_cast<size_t>(std::ranges::find_if(kinds, is_set) - kinds.begin());
}

const Value *find_if_suitable(const Settings &settings, const char *name, bool suits,
			      const char *what)
{
	const Value *value = settings.find(name);

	if (value && !suits)
		value->fail(fmt::format("{} does nothing on this kind of {}; remove it",
					quote(value->name), what));
	return value;
}

std::string read_text(const Value &value)
{
	std::string text = !value.is_text() && value.integer()
				   ? std::to_string(value.integer().value_or(0))
				   : value.text();

	if (text.size() > longest_text || !is_bus_text(text))
		value.fail(fmt::format("{} needs a text of at most {} bytes, which D-Bus can carry",
				       quote(value.name), longest_text));
	return text;
}

std::string read_path(const Value &value)
{
	if (!read_text(value).starts_with('/'))
		value.fail(quote(value.name) + " needs a path that begins with /");
	return value.text();
}

Duration read_seconds(const Value &value, double least, double most)
{
	return std::chrono::ceil<Duration>(value.real(least, most) * 1.0s);
}

} // namespace segmentd::status
