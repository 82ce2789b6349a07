// SPDX-License-Identifier: MIT
#include "status/condition.h"

#include <algorithm>

#include <fmt/format.h>

namespace segmentd::status {

namespace {

constexpr size_t longest_unit_name = 240;

std::string read_name(const Value &value, Condition::Kind kind)
{
	std::string name = kind == Condition::exists ? read_path(value) : read_text(value);

	if (name.empty() || (kind == Condition::activity && name.find('/') != name.npos))
		value.fail(quote(value.name) + " needs a name");
	if (kind == Condition::service || kind == Condition::failed)
		check_unit_name(value, kind == Condition::failed);
	return name;
}

std::optional<Threshold> read_threshold(const Settings &settings, bool is_measured)
{
	const Value *above = find_if_suitable(settings, "above", is_measured, "condition");
	const Value *below = find_if_suitable(settings, "below", is_measured, "condition");
	const Value *clears_at = settings.find("clears_at");

	if (above && below)
		below->fail(R"(give "above" or "below"; for both, write two conditions)");
	if (!above && !below) {
		if (clears_at)
			clears_at->fail(R"("clears_at" needs "above" or "below")");
		return std::nullopt;
	}

	const double limit = (above ? above : below)->real(-1e15, 1e15);
	const double clears = clears_at ? clears_at->real(-1e15, 1e15) : limit;

	if (clears_at && (above ? clears > limit : clears < limit))
		clears_at->fail(fmt::format(
			R"("clears_at" is {}, which is {} the threshold of {}; it must lie on the other side)",
			clears, above ? "above" : "below", limit));
	return Threshold{above != nullptr, limit, clears};
}

void check_measured(const Settings &settings, const Condition &condition)
{
	if (condition.threshold && condition.is_negated)
		settings.require("not").fail(
			R"("not" cannot stand beside a threshold; swap "above" and "below" instead)");
	if (condition.threshold)
		return;
	if (!condition.gauge.match) {
		settings.refuse_misspelt({"above", "below", "match"});
		settings.table().fail(
			condition.gauge.kind == Gauge::file
				? R"(this condition needs "above", "below" or "match")"
				: R"(this condition needs "above" or "below")");
	}
	for (const char *name : {"scale", "offset"})
		find_if_suitable(settings, name, false, "condition");
}

} // namespace

void check_unit_name(const Value &name, bool is_pattern)
{
	const std::string text = read_text(name);
	const std::string_view marks = is_pattern ? ":-_.\\@*?[]!^" : ":-_.\\@";
	const auto is_allowed = [&](unsigned char character) {
		return std::isalnum(character) ||
		       marks.find(static_cast<char>(character)) != marks.npos;
	};

	if (text.starts_with('!'))
		name.fail(fmt::format("no unit can be named {}; for the opposite, add not = true",
				      quote(text)));
	if (text.size() > longest_unit_name || !std::ranges::all_of(text, is_allowed))
		name.fail("no unit can be named " + quote(text));
}

Condition read_condition(const Settings &settings, ConditionOf user)
{
	static const Names kinds = {"failed", "temperature", "disk",	 "file", "link",
				    "exists", "service",     "activity", "from"};
	static const std::map<std::string, Condition::Kind> named = {
		{"link", Condition::link},
		{"exists", Condition::exists},
		{"service", Condition::service},
		{"activity", Condition::activity},
		{"failed", Condition::failed}};
	static constexpr std::array users = {"an icon", "a page's \"when\"", "an alert"};
	const std::string &kind =
		kinds[choose_one(settings, kinds, users.at(static_cast<size_t>(user)))];
	const std::optional<Gauge> gauge = read_gauge(settings, "condition");
	Condition condition;

	if (gauge)
		condition = {.kind = Condition::measured, .gauge = *gauge};
	else if (kind == "from")
		condition = {.kind = Condition::hours, .when = read_hours(settings)};
	else
		condition = {named.at(kind), {read_name(settings.require(kind), named.at(kind))}};
	if (const Value *to = settings.find("to"); to && kind != "from")
		to->fail(R"("to" needs "from")");
	if (kind == "activity" && user != ConditionOf::icon)
		settings.require(kind).fail(R"("activity" flickers, so it serves only an icon)");

	condition.threshold = read_threshold(settings, gauge.has_value());
	condition.is_negated = settings.flag("not");
	if (const Value *after = settings.find("after"))
		condition.after = read_seconds(*after, 0, 366 * day_seconds);
	if (gauge)
		check_measured(settings, condition);
	return condition;
}

unsigned day_of(const Condition &condition, WallTime wall)
{
	const Hours &when = condition.when;

	if (condition.kind != Condition::hours)
		return 0;
	return (condition.is_negated ? Hours{when.to, when.from} : when).last_start(wall);
}

std::string subject_of(const Condition &condition)
{
	const Gauge &gauge = condition.gauge;
	const bool is_opposite =
		condition.is_negated || (condition.threshold && !condition.threshold->is_upper);

	return fmt::format("{} {} {} {} {} {}", static_cast<int>(condition.kind), is_opposite,
			   join(condition.patterns), static_cast<int>(gauge.kind), gauge.source,
			   gauge.match.value_or(""));
}

} // namespace segmentd::status
