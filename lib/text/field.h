// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/font.h"

namespace segmentd {

/* A digit, as layout sees it. */
struct Place {
	Shape shape;
	bool colon_follows = false;
	/* That colon's lower dot is this digit's point. */
	bool colon_hides_point = false;

	/* Nothing if this digit cannot draw it. */
	std::optional<Cell> draw(const Sign &sign) const;
};

/* A run of digits with a content of its own. */
struct Field {
	/* Empty for digits that the board has put in no field. */
	std::string name;
	size_t first = 0;
	std::vector<Place> places;
	const Glyphs *glyphs = nullptr;

	size_t width() const { return places.size(); }
};

/* From the left, and covering every digit. They point into the board. */
std::vector<Field> fields_of(const Board &board);

/* A bit for each chip that the field needs. */
uint32_t chips_of(const Field &field, const Board &board);

/* Half a number would mislead, so such a field shows dashes. */
inline bool is_partly_lost(const Field &field, const Board &board, uint32_t lost_chips)
{
	return lost_chips && (chips_of(field, board) & lost_chips) &&
	       (chips_of(field, board) & ~lost_chips);
}

/* One line of a text, and the index of the field that it goes to. */
struct TextLine {
	size_t field;
	std::string_view text;
};

/* The first line goes to the first field, and so on. The last field takes all that is left. */
std::vector<TextLine> split_lines(std::string_view text, const std::vector<Field> &fields);

inline std::string_view without_newline(std::string_view text)
{
	return text.substr(0, text.size() - text.ends_with('\n'));
}

} // namespace segmentd
