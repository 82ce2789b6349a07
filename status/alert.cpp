// SPDX-License-Identifier: MIT
#include "status/alert.h"

#include <fmt/format.h>

namespace segmentd::status {

namespace {

constexpr size_t most_alerts = 256;

unsigned read_ms(const Value &value)
{
	return value.number(shortest_step_ms, longest_step_ms);
}

Update read_shown(const Settings &settings)
{
	const Value *text = settings.find("text");
	Update shown{.text = text ? read_text(*text) : settings.table().name};

	if (const Value *field = settings.find("field"))
		shown.field = read_text(*field);
	if (const Value *icon = settings.find("icon"))
		shown.icons[read_text(*icon)] = true;
	if (const Value *blink = settings.find("blink_ms"); blink && blink->integer() != 0)
		shown.blink_ms = read_ms(*blink);
	if (settings.flag("urgent"))
		shown.urgent = true;
	if (const Value *sound = settings.find("sound"); sound && !sound->items().empty()) {
		if (sound->items().size() > most_times)
			sound->fail(fmt::format("a sound has at most {} times", most_times));
		std::ranges::transform(sound->items(), std::back_inserter(shown.sound.emplace()),
				       read_ms);
	}
	return shown;
}

Alert read_alert(const Settings &settings)
{
	const std::string &name = settings.table().name;

	if (name.empty() || name.size() > longest_text || printable(name) != name ||
	    !is_bus_text(name))
		settings.table().fail(quote(name) +
				      " cannot name an alert; give a text that can be shown");

	Alert alert{name, read_condition(settings, ConditionOf::alert), read_shown(settings)};

	if (const Value *keys = settings.find("close_on"))
		for (const Value &key : keys->is_list() ? keys->items() : std::vector{*keys})
			alert.closing_keys.push_back(read_text(key));
	if (const Value *priority = settings.find("priority")) {
		const int64_t number = priority->integer().value_or(INT64_MAX);

		if (!std::in_range<int32_t>(number))
			priority->fail(
				fmt::format("\"priority\" needs a whole number from {} to {}",
					    INT32_MIN, INT32_MAX));
		alert.priority = static_cast<int32_t>(number);
	}
	if (alert.stays())
		alert.shown.awake = true;
	else
		alert.shown.expires_ms = longest_unrenewed / 1ms;
	return alert;
}

} // namespace

std::vector<Alert> read_alerts(const Value &table)
{
	std::vector<Alert> alerts;

	if (table.fields().size() > most_alerts)
		table.fail(fmt::format("a panel has at most {} alerts", most_alerts));
	for (const Value &alert : table.fields())
		alerts.push_back(read_settings(alert, read_alert));
	return alerts;
}

} // namespace segmentd::status
