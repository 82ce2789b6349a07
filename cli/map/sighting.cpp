// SPDX-License-Identifier: MIT
#include "cli/map/sighting.h"

#include <algorithm>
#include <charconv>
#include <sstream>

#include <fmt/core.h>

#include "lib/base/strings.h"

namespace segmentd::cli {

const char *const sighting_help =
	"  aaa     Say all that is lit, with spaces between. Digits count from the left.\n"
	" f   b      2     digit 2 shows an 8          2.    the same, with its point\n"
	"  ggg       a     segment a on every digit    2abp  just a, b and the point of digit 2\n"
	" e   c      :     the colon in the middle     2:    a colon after digit 2\n"
	"  ddd p     wifi  an icon: give it a name     Enter nothing is lit\n"
	"          \"undo\" takes back an answer, and \"quit\" stops.";

namespace {

constexpr std::string_view part_letters = "abcdefgp";

void add_colon(unsigned after, unsigned digits, Sighting &seen)
{
	if (after < 1 || after >= digits)
		throw std::invalid_argument(
			"a colon stands between two digits; otherwise name it as an icon");
	seen.insert({Element::colon, after});
}

void add_parts(unsigned digit, std::string parts, unsigned digits, Sighting &seen)
{
	if (parts.empty() || parts == ".")
		parts = part_letters.substr(0, 7 + parts.size());
	for (const char part : parts) {
		const size_t bit = part_letters.find(part == '.' ? 'p' : part);

		if (part == ':')
			add_colon(digit, digits, seen);
		else if (bit == std::string_view::npos)
			throw std::invalid_argument(
				"a digit's parts are a to g, and p for its point");
		else
			seen.insert({Element::segment, digit, static_cast<unsigned>(bit)});
	}
}

void add_word(const std::string &word, unsigned digits, Sighting &seen)
{
	unsigned digit = 0;
	const auto [rest, error] = std::from_chars(word.data(), word.data() + word.size(), digit);

	if (rest != word.data()) {
		if (error != std::errc() || digit < 1 || digit > digits)
			throw std::invalid_argument(fmt::format("{} names no digit; there are {}",
								quote(word), digits));
		add_parts(digit, rest, digits, seen);
	} else if (word == ":" || word == "colon") {
		add_colon(digits / 2, digits, seen);
	} else if (word == "." || word == "dp" ||
		   (word.size() == 1 && part_letters.find(word) != std::string_view::npos)) {
		for (digit = 1; digit <= digits; digit++)
			add_parts(digit, word.size() == 1 && word != "." ? word : "p", digits,
				  seen);
	} else if (word.size() > 1 && is_name(word) && !word.starts_with("colon")) {
		seen.insert({Element::icon, 0, 0, word});
	} else {
		throw std::invalid_argument(
			quote(word) +
			" is not a segment, and an icon's name needs two letters or more");
	}
}

} // namespace

Sighting parse_sighting(const std::string &answer, unsigned digits)
{
	std::string text = lower(answer);
	Sighting seen;

	std::ranges::replace(text, ',', ' ');

	std::istringstream words(text);

	for (std::string word; words >> word;)
		if (word != "none" && word != "nothing")
			add_word(word, digits, seen);
	return seen;
}

} // namespace segmentd::cli
