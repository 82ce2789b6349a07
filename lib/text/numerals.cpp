// SPDX-License-Identifier: MIT
#include "lib/text/numerals.h"

#include "lib/base/utf8.h"

namespace segmentd {
namespace {

enum class Numeral {
	none,
	digit,
	raised,
	lowered,
	/* A number in one character: a fraction, or a circled or a Roman numeral. */
	whole
};

constexpr int32_t fraction_slash = U'⁄';

Numeral kind_of(int32_t code)
{
	const utf8proc_property_t &property = *utf8proc_get_property(code);
	const bool is_number = property.category == UTF8PROC_CATEGORY_NO ||
			       property.category == UTF8PROC_CATEGORY_NL;
	const bool is_sign = property.category == UTF8PROC_CATEGORY_SM;

	if ((is_number || is_sign) && property.decomp_type == UTF8PROC_DECOMP_TYPE_SUPER)
		return Numeral::raised;
	if ((is_number || is_sign) && property.decomp_type == UTF8PROC_DECOMP_TYPE_SUB)
		return Numeral::lowered;
	if (is_number)
		return Numeral::whole;
	return property.category == UTF8PROC_CATEGORY_ND ? Numeral::digit : Numeral::none;
}

/* It takes no digit of its own, so its neighbours still touch. */
bool takes_no_room(int32_t code)
{
	const utf8proc_property_t &property = *utf8proc_get_property(code);

	return code == '.' || code == ',' || property.ignorable ||
	       property.category == UTF8PROC_CATEGORY_MN ||
	       property.category == UTF8PROC_CATEGORY_ME;
}

/* What follows a first raised numeral makes a fraction of it, as in ¹⁄₂. */
bool begins_fraction(std::string_view rest)
{
	int32_t code = 0;

	do
		code = rest.empty() ? 0 : take_character(rest).code;
	while (kind_of(code) == Numeral::raised);
	if (code == '/' && !rest.empty())
		return kind_of(take_character(rest).code) == Numeral::lowered;
	return code == fraction_slash;
}

std::string_view gap_between(Numeral before, Numeral next, std::string_view rest)
{
	if (before == Numeral::none || next == Numeral::none)
		return "";
	if (before == next && next != Numeral::whole)
		return "";
	return next == Numeral::raised && !begins_fraction(rest) ? "^" : " ";
}

/* Without its numbers, and without what changes with their size. Nothing if it has none. */
std::optional<std::string> words_of(std::string_view text)
{
	constexpr std::u32string_view number_marks = U" +-−.,:";
	std::string words;
	bool has_number = false;

	while (!text.empty()) {
		const Character character = take_character(text);

		if (kind_of(character.code) != Numeral::none)
			has_number = true;
		else if (number_marks.find(static_cast<char32_t>(character.code)) ==
			 number_marks.npos)
			words += character.bytes;
	}
	return has_number ? std::optional(words) : std::nullopt;
}

} // namespace

std::string with_numerals_apart(std::string_view text, const Glyphs &own)
{
	std::string apart;
	Numeral before = Numeral::none;

	while (!text.empty()) {
		const Character character = take_character(text);
		Numeral kind = kind_of(character.code);

		if (kind != Numeral::digit && own.contains(character.code))
			kind = Numeral::none;
		apart += gap_between(before, kind, text);
		apart += character.bytes;
		if (!takes_no_room(character.code))
			before = kind;
	}
	return apart;
}

bool differ_only_in_numbers(std::string_view one, std::string_view other)
{
	if (one == other)
		return true;

	const std::optional<std::string> words = words_of(one);

	return words && words == words_of(other);
}

} // namespace segmentd
