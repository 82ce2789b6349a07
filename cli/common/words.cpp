// SPDX-License-Identifier: MIT
#include "cli/common/words.h"

#include <charconv>
#include <cmath>
#include <sstream>

#include <fmt/format.h>

#include "lib/base/refusal.h"
#include "lib/files/value.h"

namespace segmentd::cli {

Level parse_level(const std::string &word)
{
	const bool relative = word.starts_with('+') || word.starts_with('-');
	const std::optional<int64_t> size = parse_integer(word.substr(relative));

	if (!size || !std::in_range<uint32_t>(*size))
		throw UsageError(quote(word) +
				 " is no brightness; give a level such as 3, or +1 or -1");
	return {word[0] == '-' ? -*size : *size, relative};
}

uint64_t parse_whole(const std::string &word, uint64_t most)
{
	const std::optional<int64_t> number = parse_integer(word.substr(word.starts_with('+')));

	if (word.starts_with('-'))
		throw UsageError(quote(word) + " cannot be negative");
	if (!number || std::cmp_greater(*number, most) || *number < 0)
		throw UsageError(
			fmt::format("{} is not a whole number from 0 to {}", quote(word), most));
	return static_cast<uint64_t>(*number);
}

/* Two digits up to 59, and perhaps a fraction if it is the last part. */
static bool is_sexagesimal(std::string_view part, bool is_last)
{
	const std::string_view fraction = part.substr(std::min<size_t>(2, part.size()));

	if (part.size() < 2 || part[0] < '0' || part[0] > '5' || part[1] < '0' || part[1] > '9')
		return false;
	return fraction.empty() || (is_last && fraction.size() > 1 && fraction[0] == '.' &&
				    fraction.find_first_not_of("0123456789", 1) == fraction.npos);
}

static std::optional<double> plain_number(const std::string &word)
{
	char *end = nullptr;
	const double number = std::strtod(word.c_str(), &end);

	return word.empty() || *end ? std::nullopt : std::optional(number);
}

/* M:SS or H:MM:SS. */
static std::optional<double> seconds_by_colons(const std::string &word)
{
	std::istringstream stream(word + ":");
	Names parts;
	double seconds = 0;

	for (std::string part; std::getline(stream, part, ':');)
		parts.push_back(part);

	bool valid = parts.size() <= 3 && !parts[0].empty() &&
		     parts[0].find_first_not_of("0123456789") == word.npos;

	for (size_t i = 1; i < parts.size(); i++)
		valid &= is_sexagesimal(parts[i], i + 1 == parts.size());
	for (const std::string &part : parts)
		seconds = 60 * seconds + plain_number(part).value_or(0);
	return valid ? std::optional(seconds) : std::nullopt;
}

/* Such as 500ms or 1h30m. */
static std::optional<double> seconds_by_units(std::string_view word)
{
	static const std::map<std::string, double> units = {{"ms", 0.001}, {"s", 1},	{"sec", 1},
							    {"m", 60},	   {"min", 60}, {"h", 3600},
							    {"d", 86400}};
	constexpr const char *digits = "0123456789.";
	double seconds = 0;

	do {
		const size_t unit_at = std::min(word.find_first_not_of(digits), word.size());
		const size_t end = std::min(word.find_first_of(digits, unit_at), word.size());
		const std::optional<double> count =
			plain_number(std::string(word.substr(0, unit_at)));
		const auto unit = units.find(lower(trimmed(word.substr(unit_at, end - unit_at))));

		if (!count || unit == units.end())
			return std::nullopt;
		seconds += *count * unit->second;
		word.remove_prefix(end);
	} while (!word.empty());
	return seconds;
}

/* A bare number is no time here. `bare` tells the user what the caller would take one for. */
static double spelt_out_seconds(const std::string &word, const char *bare)
{
	const std::optional<double> seconds =
		word.find(':') == word.npos ? seconds_by_units(word) : seconds_by_colons(word);

	if (word.starts_with('-'))
		throw UsageError(quote(word) + " cannot be negative");
	if (!seconds)
		throw UsageError(fmt::format(
			"{} is no time; give one such as 500ms, 5s, 1h30m or 1:30, or {}",
			quote(word), bare));
	return *seconds;
}

double parse_seconds(const std::string &word)
{
	const std::optional<double> bare = plain_number(word);
	const double seconds =
		bare && *bare >= 0 ? *bare : spelt_out_seconds(word, "a number of seconds");

	if (seconds > 1e9)
		throw UsageError(quote(word) + " is too long; the most is 1e9 seconds");
	return seconds;
}

uint64_t parse_time(const std::string &word)
{
	return static_cast<uint64_t>(std::llround(parse_seconds(word) * 1000));
}

uint64_t parse_timer(const std::string &word, bool in_minutes)
{
	const bool lacks_seconds = in_minutes && std::ranges::count(word, ':') == 1;

	return parse_time(word) * (lacks_seconds ? 60 : 1);
}

uint32_t parse_ms(const std::string &word)
{
	if (parse_integer(word.substr(word.starts_with('+'))))
		return static_cast<uint32_t>(parse_whole(word, UINT32_MAX));

	const double ms = std::round(spelt_out_seconds(word, "whole milliseconds") * 1000);

	if (ms > UINT32_MAX)
		throw UsageError(
			fmt::format("{} is too long; the most is {} ms", quote(word), UINT32_MAX));
	return static_cast<uint32_t>(ms);
}

std::string parse_layer_name(const std::string &word)
{
	if (!is_name(word))
		throw UsageError(quote(word) +
				 " cannot name a layer; use up to 32 letters, digits, - and _");
	return word;
}

int32_t parse_priority(const std::string &word)
{
	const std::optional<int64_t> number = parse_integer(word.substr(word.starts_with('+')));

	if (!number || !std::in_range<int32_t>(*number))
		throw UsageError(fmt::format("{} is not a whole number from {} to {}", quote(word),
					     INT32_MIN, INT32_MAX));
	return static_cast<int32_t>(*number);
}

Cells parse_cells(const Names &words, Cell largest)
{
	Cells cells;

	for (std::string word : words) {
		std::ranges::replace(word, ',', ' ');
		std::istringstream parts(word);

		for (std::string part; parts >> part;) {
			const std::string_view hex = std::string_view(part).substr(
				lower(part).starts_with("0x") ? 2 : 0);
			const auto [end, error] =
				std::from_chars(hex.begin(), hex.end(), cells.emplace_back(), 16);

			if (error != std::errc() || end != hex.end() || cells.back() > largest)
				throw UsageError(fmt::format(
					"{} is not a cell; give hexadecimal from 00 to {:x}",
					quote(part), largest));
		}
	}
	return cells;
}

bool parse_switch(const std::string &word)
{
	const std::string plain = lower(word);

	if (plain == "on" || plain == "true" || plain == "1")
		return true;
	if (plain == "off" || plain == "false" || plain == "0")
		return false;
	throw UsageError(quote(word) + " is neither on nor off");
}

Names parse_list(const std::string &word)
{
	std::istringstream stream(word);
	Names items;

	for (std::string item; std::getline(stream, item, ',');)
		items.push_back(trimmed(item));
	return items;
}

Times parse_times(const std::string &word)
{
	Times times;

	for (const std::string &item : parse_list(word))
		times.push_back(parse_ms(item));
	return times;
}

void parse_icon(const std::string &name, const std::string &state, Update &update)
{
	const bool blinks = lower(state) == "blink";

	/* 0 and 1 are off and on. */
	if (state.size() > 1 && std::isdigit(static_cast<unsigned char>(state[0]))) {
		update.patterns[name] = parse_times(state);
		return;
	}
	update.icons[name] = blinks || parse_switch(state);
	update.blinking[name] = blinks;
}

std::optional<std::string> own_zone()
{
	const char *variable = std::getenv("TZ");
	std::string zone = variable ? variable : "/etc/localtime";
	constexpr std::string_view database = "/zoneinfo/";

	zone.erase(0, zone.starts_with(':'));
	if (const size_t at = zone.find(database); zone.starts_with('/') && at != zone.npos)
		zone.erase(0, at + database.size());
	if (zone == "/etc/localtime")
		return std::nullopt;
	if (zone.empty() || zone == "UTC0")
		return "UTC";
	try {
		const Calendar known(zone, "");

		return zone;
	} catch (const Refusal &refusal) {
		/* A rule such as JST-9 is a good TZ, and a script that has one must go on working.
		 */
		if (refusal.kind != Refusal::not_supported &&
		    zone.find_first_of("0123456789") == zone.npos && !zone.starts_with('/'))
			throw;
	}
	fmt::print(stderr,
		   "segctl: TZ is {}, which is no zone's name, so the clock has the "
		   "daemon's zone; choose one with --zone\n",
		   quote(zone));
	return std::nullopt;
}

} // namespace segmentd::cli
