// SPDX-License-Identifier: MIT
#include "cli/map/sighting.h"

#include <algorithm>
#include <charconv>
#include <sstream>

#include <fmt/format.h>

#include "lib/base/strings.h"

namespace segmentd::cli {

const char *const sighting_help =
	"  aaa    Say all that is lit, with spaces between. Digits count from the left.\n"
	" f   b   2     digit 2 shows an 8         2.    the same, with its point\n"
	"  ggg    a     segment a on every digit   2abp  a, b and the point of digit 2\n"
	" e   c   :     the colon in the middle    2:    a colon after digit 2\n"
	"  ddd p  wifi  an icon: give it a name    Enter nothing is lit\n"
	"Fourteen segments: g1 and g2 are the halves of g; h, i and j are the upper\n"
	"\\ | /, and k, l and m the lower / | \\. 2* is all of digit 2.\n"
	"\"undo\" takes back an answer, \"help\" shows this, and \"quit\" stops.";

namespace {

void add_colon(unsigned after, unsigned digits, Elements &seen)
{
	if (after >= digits)
		throw NoSuchDigit(
			"a colon stands between two digits; otherwise name it as an icon");
	if (!after)
		throw std::invalid_argument(
			"a colon needs two digits; otherwise name it as an icon");
	seen.insert({Element::colon, after});
}

void add_cell(unsigned digit, Cell cell, Elements &seen)
{
	for (const unsigned bit : members(cell))
		seen.insert({Element::segment, digit, bit});
}

/* Unlike in a board file, "dp" is d and the point. */
std::optional<Cell> parse_parts(std::string parts)
{
	const bool has_point = std::erase(parts, 'p') + std::erase(parts, '.');
	const Cell all = std::erase(parts, '*') ? seven_segments | inner_segments : 0;
	const std::optional<Cell> cell = parse_segments(parts);

	return cell ? std::optional<Cell>(*cell | all | (has_point ? point : 0)) : std::nullopt;
}

void add_digit(unsigned digit, std::string parts, unsigned digits, Elements &seen)
{
	const bool is_eight = parts.empty() || parts == ".";
	const bool has_colon = std::erase(parts, ':');
	const std::optional<Cell> cell = parse_parts(parts);

	if (!cell)
		throw std::invalid_argument("a digit's parts are a to g, and p for its point");
	add_cell(digit, *cell | (is_eight ? seven_segments : 0), seen);
	if (has_colon)
		add_colon(digit, digits, seen);
}

/* One letter wrong, lost or added, or two that have changed places. */
bool is_slip_for(std::string_view word, std::string_view meant)
{
	const auto [here, there] = std::ranges::mismatch(word, meant);
	const std::string_view rest(here, word.end());
	const std::string_view wanted(there, meant.end());
	const auto after = [](std::string_view text, size_t count) {
		return text.substr(std::min(count, text.size()));
	};

	return after(rest, 1) == after(wanted, 1) || after(rest, 1) == wanted ||
	       rest == after(wanted, 1) ||
	       (std::ranges::is_permutation(rest, wanted) && after(rest, 2) == after(wanted, 2));
}

bool is_meant_for_us(const std::string &word)
{
	static const Names words = {"no",    "yes",   "nope",  "back", "exit", "skip", "next",
				    "again", "blank", "dark",  "all",  "redo", "oops", "qiut",
				    "quti",  "qit",   "quitt", "hlep", "hepl", "halp"};

	return std::ranges::count(words, word) || is_slip_for(word, "undo") ||
	       is_slip_for(word, "nothing") || word == "help" || word == "quit";
}

void add_icon(const std::string &word, Elements &seen)
{
	const bool insisted = word.starts_with("icon:");
	const std::string name = word.substr(insisted ? 5 : 0);

	if (name.size() < 2 || !is_name(name) || name.starts_with("colon"))
		throw std::invalid_argument(
			quote(word) +
			" is not a segment, and an icon's name needs two letters or more");
	if (!insisted && is_meant_for_us(name))
		throw std::invalid_argument(
			fmt::format("\"{0}\" is not taken for an icon's name; for that, type "
				    "icon:{0}. Press Enter alone if "
				    "nothing is lit, or type undo, help or quit",
				    name));
	seen.insert({Element::icon, 0, 0, name});
}

void add_word(const std::string &word, unsigned digits, Sighting &sighting)
{
	unsigned digit = 0;
	const auto [rest, error] = std::from_chars(word.data(), word.data() + word.size(), digit);
	const bool is_part = word.size() == 1 || word == "g1" || word == "g2" || word == "dp";
	const auto everywhere = is_part ? parse_parts(word == "dp" ? "p" : word) : std::nullopt;

	if (rest != word.data()) {
		if (error != std::errc() || digit < 1 || digit > digits)
			throw NoSuchDigit(fmt::format("{} names no digit; there are {}",
						      quote(word), digits));
		add_digit(digit, rest, digits, sighting.seen);
	} else if (word == ":" || word == "colon") {
		add_colon(digits / 2, digits, sighting.seen);
	} else if (everywhere) {
		if (!digits)
			throw NoSuchDigit(quote(word) +
					  " names a segment, and there are no digits");
		for (digit = 1; digit <= digits; digit++)
			add_cell(digit, *everywhere, sighting.implied);
	} else {
		add_icon(word, sighting.seen);
	}
}

} // namespace

Sighting parse_sighting(const std::string &answer, unsigned digits)
{
	std::string text = lower(answer);
	Sighting sighting;

	std::ranges::replace(text, ',', ' ');
	std::istringstream words(text);

	for (std::string word; words >> word;)
		if (word != "none" && word != "nothing")
			add_word(word, digits, sighting);
	std::erase_if(sighting.implied,
		      [&](const Element &element) { return sighting.seen.contains(element); });
	sighting.seen.insert(sighting.implied.begin(), sighting.implied.end());
	return sighting;
}

} // namespace segmentd::cli
