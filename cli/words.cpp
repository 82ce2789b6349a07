// SPDX-License-Identifier: MIT
#include "cli/words.h"

#include <charconv>
#include <sstream>

#include <fmt/core.h>

#include "lib/files/value.h"

namespace segmentd::cli {

bool is_dashed_value(std::string_view word)
{
	const size_t dashes = word.find_first_not_of('-');
	const std::string_view name = word.substr(0, word.find('='));

	if (!dashes || word.size() < 2 || word == "--")
		return false;
	if (dashes > 2 || word[dashes] < 'a' || word[dashes] > 'z')
		return true;
	/* -pfront is the option -p with its value. */
	return dashes == 1 ? word.size() > 2 && word[1] != 'p' : name.ends_with('-');
}

Level parse_level(const std::string &word)
{
	const bool relative = word.starts_with('+') || word.starts_with('-');
	const std::optional<int64_t> size = parse_integer(word.substr(relative));

	if (!size || !std::in_range<uint32_t>(*size))
		throw UsageError(quote(word) +
				 " is no brightness; give a level such as 3, or +1 or -1");
	return {word[0] == '-' ? -*size : *size, relative};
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

void parse_icon(const std::string &name, const std::string &state, Update &update)
{
	const bool blinks = lower(state) == "blink";
	Names blinking = update.blink_icons.value_or(Names{});

	update.icons[name] = blinks || parse_switch(state);
	if (blinks) {
		blinking.push_back(name);
		update.blink_icons = blinking;
	}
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
	} catch (const std::runtime_error &) {
		/* A rule such as JST-9 is a good TZ, and a script that has one must go on working.
		 */
		if (zone.find_first_of("0123456789") == zone.npos && !zone.starts_with('/'))
			throw;
	}
	fmt::print(stderr,
		   "segctl: TZ is {}, which is no zone's name, so the clock has the "
		   "daemon's zone; choose one with --zone\n",
		   quote(zone));
	return std::nullopt;
}

} // namespace segmentd::cli
