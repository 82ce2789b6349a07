// SPDX-License-Identifier: MIT
#include "cli/words.h"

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

double parse_seconds(const std::string &word)
{
	char *end = nullptr;
	const double seconds = std::strtod(word.c_str(), &end);

	if (word.empty() || *end || !(seconds >= 0 && seconds <= 1e9))
		throw UsageError(quote(word) + " is not from 0 to 1e9 seconds");
	return seconds;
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

uint64_t parse_time(const std::string &word)
{
	std::istringstream stream(word + ":");
	Names parts;
	double seconds = 0;

	for (std::string part; std::getline(stream, part, ':');)
		parts.push_back(part);

	bool valid = parts.size() == 1 || (parts.size() <= 3 && !parts[0].empty() &&
					   parts[0].find_first_not_of("0123456789") == word.npos);

	for (size_t i = 1; i < parts.size(); i++)
		valid &= is_sexagesimal(parts[i], i + 1 == parts.size());
	if (!valid)
		throw UsageError(quote(word) + " is no time; give seconds, M:SS or H:MM:SS");
	for (const std::string &part : parts)
		seconds = 60 * seconds + parse_seconds(part);
	return static_cast<uint64_t>(std::llround(seconds * 1000));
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
		times.push_back(static_cast<uint32_t>(parse_whole(item, UINT32_MAX)));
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
