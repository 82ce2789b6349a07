// SPDX-License-Identifier: MIT
#include "lib/text/field.h"

namespace segmentd {

std::optional<Cell> Place::draw(const Sign &sign) const
{
	if ((shape.segments & inner_segments) == inner_segments && shape.can_draw(sign.wide))
		return sign.wide;
	return shape.can_draw(sign.plain) ? std::optional(sign.plain) : std::nullopt;
}

static Place place_of(const Board &board, size_t digit)
{
	const auto colon = std::ranges::find(board.icons, digit + 1, &Icon::colon_after);
	const bool follows = colon != board.icons.end();

	return {board.digits[digit].shape(), follows, follows && board.shares_point(*colon)};
}

std::vector<Field> fields_of(const Board &board)
{
	std::vector<Field> fields;

	for (size_t digit = 0; digit < board.digits.size(); digit++) {
		const auto span = std::ranges::find_if(board.fields, [&](const FieldSpan &run) {
			return digit >= run.first && digit < run.first + run.width;
		});
		const std::string name = span == board.fields.end() ? "" : span->name;

		if (fields.empty() || fields.back().name != name)
			fields.push_back({name, digit, {}, &board.glyphs});
		fields.back().places.push_back(place_of(board, digit));
	}
	return fields;
}

uint32_t chips_of(const Field &field, const Board &board)
{
	uint32_t chips = 0;

	for (const Digit &digit : std::span(board.digits).subspan(field.first, field.width()))
		for (const Outputs &segment : digit.outputs)
			for (const Output output : segment)
				chips |= 1U << board.on_chip(output).first;
	return chips;
}

std::vector<TextLine> split_lines(std::string_view text, const std::vector<Field> &fields)
{
	std::vector<TextLine> lines;

	text = without_newline(text);
	for (size_t i = 0; i < fields.size(); i++) {
		if (fields[i].name.empty() && fields.size() > 1)
			continue;
		if (!lines.empty()) {
			const size_t end = text.find('\n');

			if (end == text.npos)
				break;
			lines.back().text = text.substr(0, end);
			text.remove_prefix(end + 1);
		}
		lines.push_back({i, text});
	}
	return lines;
}

} // namespace segmentd
