// SPDX-License-Identifier: MIT
#include "lib/text/reading.h"

#include "lib/base/utf8.h"

namespace segmentd {

static char32_t looks_like(Cell cell, const Glyphs &own)
{
	static const Signs usual = spell(" 0123456789", {});
	/* Many fonts give the 7 a hook. */
	static constexpr Cell hooked_seven = from_byte(0x27);

	for (const Signs &signs : {usual, spell("0123456789", own)})
		for (const Sign &sign : signs)
			if (cell == sign.plain || cell == sign.wide)
				return sign.character;
	return cell == hooked_seven ? '7' : '?';
}

static std::string separators_after(size_t digit, Cell cell, ByteSpan image, const Board &board)
{
	const auto colon = std::ranges::find(board.icons, digit + 1, &Icon::colon_after);
	const bool has_point = cell & point;

	if (colon == board.icons.end() || !board.is_lit(image, colon->outputs))
		return has_point ? "." : "";
	return has_point && !board.shares_point(*colon) ? ".:" : ":";
}

std::string read_out(ByteSpan image, const Picture &laid, const Board &board,
		     const std::vector<Field> &fields)
{
	const Cells cells = board.read_digits(image);
	std::string text;

	for (const Field &field : fields) {
		if (field.name.empty() && !board.fields.empty())
			continue;
		if (!text.empty())
			text += '\n';
		for (size_t i = field.first; i < field.first + field.width(); i++) {
			const Cell strokes = cells[i] & ~point;
			char32_t character = i < laid.characters.size() ? laid.characters[i] : 0;

			if (!character || strokes != (laid.cells[i] & ~point))
				character = looks_like(strokes, board.glyphs);
			text += encode_character(static_cast<int32_t>(character));
			text += separators_after(i, cells[i], image, board);
		}
	}
	return text;
}

std::string guess_text(ByteSpan image, const Board &board)
{
	const Signs signs = spell(
		" 0123456789-_°ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", board.glyphs);
	Picture guess{board.read_digits(image)};

	for (const Cell cell : guess.cells) {
		const auto sign = std::ranges::find(signs, static_cast<Cell>(cell & ~point),
						    board.is_wide() ? &Sign::wide : &Sign::plain);

		guess.characters += sign == signs.end() ? 0 : sign->character;
	}
	return read_out(image, guess, board, fields_of(board));
}

} // namespace segmentd
