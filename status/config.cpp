// SPDX-License-Identifier: MIT
#include "status/config.h"

#include <filesystem>

#include <fmt/format.h>

#include "lib/base/log.h"
#include "lib/base/refusal.h"
#include "lib/files/toml.h"

namespace segmentd::status {
namespace {

constexpr size_t most_pages = 256;

void read_options(const Settings &settings, Page &page)
{
	const bool is_number = page.kind == Page::measured;
	const auto find = [&](const char *name, bool suits) {
		return find_if_suitable(settings, name, suits, "page");
	};
	const auto text = [&](const char *name, bool suits, std::optional<std::string> &option) {
		const Value *value = find(name, suits);

		try {
			option = value ? read_text(*value) : option;
			calendar_of(page.options);
			alignment(page.options);
		} catch (const Refusal &refusal) {
			settings.require(name).fail(refusal.what());
		}
	};

	text("field", true, page.options.field);
	text("align", true, page.options.align);
	text("unit", is_number, page.options.unit);
	text("zone", page.kind == Page::clock, page.options.zone);
	text("locale", page.kind == Page::clock, page.options.locale);
	if (const Value *seconds = settings.find("seconds"))
		page.time = read_seconds(*seconds, 0.1);
	if (const Value *step = settings.find("scroll_ms"))
		page.options.scroll_ms = step->number(shortest_step_ms, longest_step_ms);
	if (const Value *blink = find("blink_colon", page.kind == Page::clock))
		page.options.blink_colon = blink->flag();
	if (const Value *decimals = find("decimals", is_number))
		page.options.decimals = decimals->number(0, most_decimals);
	if (const Value *pad = find("pad", is_number))
		page.options.pad = pad->number(0, most_digits);
	if (const Value *as_text = find("as_text", is_number && page.gauge.kind == Gauge::file))
		page.as_text = as_text->flag();
	if (const Value *sync = find("needs_sync", page.kind == Page::clock))
		page.needs_sync = sync->flag();
	if (const Value *icon = settings.find("icon"))
		page.options.icons[read_text(*icon)] = true;
}

/* The page lasts for whole rounds, and for one unless it says otherwise. */
void show_in_parts(const Settings &settings, Page &page)
{
	constexpr Duration round = address_parts * part_time;

	page.in_parts = true;
	page.time = settings.find("seconds") ? (page.time + round - 1ns) / round * round : round;
	page.options.align = page.options.align.value_or("right");
}

char degrees_of(const std::string &unit)
{
	static const std::map<std::string, char> units = {{"°f", 'F'},	  {"ºf", 'F'}, {"f", 'F'},
							  {"℉", 'F'},	  {"k", 'K'},  {"°k", 'K'},
							  {"\u212a", 'K'}};
	const auto found = units.find(lower(trimmed(unit)));

	return found == units.end() ? 'C' : found->second;
}

Page read_page(const Settings &settings)
{
	static const Names kinds = {"clock",   "temperature", "disk", "failed",
				    "address", "file",	      "text"};
	static const std::map<std::string, Page::Kind> unmeasured = {{"clock", Page::clock},
								     {"address", Page::address},
								     {"text", Page::text},
								     {"failed", Page::failed}};
	const std::string &kind = kinds[choose_one(settings, kinds, "a page")];
	Page page;

	if (const std::optional<Gauge> gauge = read_gauge(settings, "page"))
		page = {.kind = Page::measured, .gauge = *gauge};
	else
		page = {unmeasured.at(kind), read_text(settings.require(kind))};
	if (kind == "temperature")
		page.options = {.decimals = 0, .unit = "°C"};
	if (kind == "failed")
		check_unit_name(settings.require(kind), true);
	read_options(settings, page);
	if (const Value *parts = find_if_suitable(settings, "in_parts", kind == "address", "page");
	    parts && parts->flag())
		show_in_parts(settings, page);
	if (const Value *when = settings.find("when"))
		page.when = read_settings(*when, [](const Settings &table) {
			return read_condition(table, ConditionOf::page);
		});
	if (!page.gauge.scale)
		page.gauge.degrees = degrees_of(page.options.unit.value_or(""));
	return page;
}

Night read_night(const Settings &settings)
{
	Night night{read_hours(settings), settings.require("brightness").number(0, 255)};

	if (const Value *seconds = settings.find("wake_seconds"))
		night.wake = read_seconds(*seconds, 0);
	return night;
}

/* Logs why, if the icon is to be left out for the name of its unit. */
bool is_forgiven(const Value &icon, Occasion occasion)
{
	const Value *unit = occasion == Occasion::start ? Settings(icon).find("service") : nullptr;

	try {
		if (unit)
			check_unit_name(*unit, false);
		return false;
	} catch (const FileError &error) {
		log::warning("icon {} is left out: {}", quote(icon.name), error.what());
		return true;
	}
}

Bindings read_icons(const Value &icons, Occasion occasion)
{
	const auto read = [](const Settings &settings) {
		return read_condition(settings, ConditionOf::icon);
	};
	Bindings bindings;

	for (const Value &icon : icons.fields())
		if (!is_forgiven(icon, occasion))
			bindings.emplace(checked_name(icon, "an icon"), read_settings(icon, read));
	return bindings;
}

PanelPlan read_plan(const Settings &settings, Occasion occasion)
{
	PanelPlan plan;

	if (const Value *pages = settings.find("pages")) {
		if (pages->items().size() > most_pages)
			pages->fail(fmt::format("a panel has at most {} pages", most_pages));
		plan.pages.emplace();
		for (const Value &page : pages->items())
			plan.pages->push_back(read_settings(page, read_page));
	}
	if (const Value *icons = settings.find("icons"))
		plan.icons = read_icons(*icons, occasion);
	if (const Value *alerts = settings.find("alerts"))
		plan.alerts = read_alerts(*alerts);
	if (const Value *key = settings.find("next_key"))
		plan.next_key = read_text(*key);
	if (const Value *night = settings.find("night"))
		plan.night = read_settings(*night, read_night);
	return plan;
}

} // namespace

Plans parse_plans(std::string_view text, const std::string &path, Occasion occasion)
{
	const auto read = [occasion](const Settings &settings) {
		return read_plan(settings, occasion);
	};
	const Value file = parse_toml(text, path);
	Plans plans;

	for (const Value *table : panel_tables(file))
		if (!plans.emplace(checked_name(*table, "a panel"), read_settings(*table, read))
			     .second)
			table->fail(fmt::format("panel {} is given twice", quote(table->name)));
	return plans;
}

Plans load_plans(const std::string &path, bool required, Occasion occasion)
{
	std::error_code error;

	if (!required && !std::filesystem::exists(path, error) && !error)
		return {};
	return parse_plans(read_text_file(path), path, occasion);
}

Bindings usual_bindings(const Names &icons)
{
	const Condition wired{Condition::link, {"e*"}};
	const Condition wireless{Condition::link, {"wl*"}};
	const Bindings usual = {
		{"eth", wired},
		{"lan", wired},
		{"wifi", wireless},
		{"wlan", wireless},
		/* Storage only, since many boards have a hub and a network adapter on USB. */
		{"usb",
		 {Condition::device,
		  {"bus/usb/drivers/usb-storage/*:*", "bus/usb/drivers/uas/*:*"}}},
		{"sd", {Condition::device, {"bus/mmc/devices/*/type"}, "SD"}},
		{"hdmi", {Condition::device, {"class/drm/*HDMI*/status"}, "connected"}},
		{"bluetooth", {Condition::device, {"class/bluetooth/hci*"}}},
	};
	Bindings bindings;

	for (const std::string &icon : icons)
		if (const auto found = usual.find(lower(icon)); found != usual.end())
			bindings.emplace(icon, found->second);
	return bindings;
}

} // namespace segmentd::status
