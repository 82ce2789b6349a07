// SPDX-License-Identifier: MIT
/* How text goes onto the digits: their fields, and the board's own glyphs. */
#include <algorithm>

#include <fmt/format.h>

#include "lib/base/utf8.h"
#include "lib/board/parser.h"

namespace segmentd {
namespace {

constexpr size_t most_glyphs = 256;

void add_field(const Value &places, Board &board)
{
	FieldSpan field{checked_name(places, "a field")};

	if (board.digits.empty())
		places.fail("a field is a run of digits, and this board has none");
	if (places.items().empty())
		places.fail(fmt::format("field {} has no digits; list their positions, from 1",
					quote(field.name)));
	for (const Value &item : places.items()) {
		const size_t place = item.number(1, static_cast<unsigned>(board.digits.size())) - 1;

		if (!field.width)
			field.first = place;
		if (place != field.first + field.width++)
			item.fail(fmt::format(
				"field {} must list neighbours from left to right, as in [1, 2, 3]",
				quote(field.name)));
		for (const FieldSpan &other : board.fields)
			if (place >= other.first && place < other.first + other.width)
				item.fail(fmt::format("fields {} and {} overlap at digit {}",
						      quote(other.name), quote(field.name),
						      place + 1));
	}
	board.fields.push_back(field);
}

int32_t glyph_character(const Value &glyph)
{
	/* Composing takes quadratic time, and no character has this many accents. */
	const std::string name = composed(glyph.name.substr(0, 64));
	std::string_view rest = name;
	const int32_t code = rest.empty() ? -1 : take_character(rest).code;

	if (code < 0 || !rest.empty())
		glyph.fail(quote(glyph.name) + " is not one character; a glyph is for one");
	return code;
}

void add_glyph(const Value &glyph, bool wide, Board &board)
{
	const Cell cell = parse_segments(lower(glyph.text())).value_or(0);

	if (!cell || (!wide && from_byte(to_byte(cell)) != cell))
		glyph.fail(fmt::format(
			"glyph {} is {}; it must name segments of this board: {} and dp",
			quote(glyph.name), quote(glyph.text()),
			wide ? "a to m, g1, g2" : "a to g"));
	if (board.glyphs.size() == most_glyphs)
		glyph.fail(fmt::format("a board has at most {} glyphs", most_glyphs));
	if (!board.glyphs.emplace(glyph_character(glyph), cell).second)
		glyph.fail(quote(glyph.name) + " has two glyphs; keep one");
}

} // namespace

void parse_fields(const Value &fields, Board &board)
{
	for (const Value &field : fields.fields())
		add_field(field, board);
	std::ranges::sort(board.fields, {}, &FieldSpan::first);
}

void parse_lettering(const Settings &settings, Board &board)
{
	const bool wide = board.is_wide();

	if (const Value *fields = settings.find("fields"))
		parse_fields(*fields, board);
	if (const Value *glyphs = settings.find("glyphs"))
		for (const Value &glyph : glyphs->fields())
			add_glyph(glyph, wide, board);
}

} // namespace segmentd
