// SPDX-License-Identifier: MIT
#include "lib/text/surface.h"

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

std::vector<Surface> surfaces_of(const Board &board)
{
	std::vector<Surface> surfaces;

	for (size_t digit = 0; digit < board.digits.size(); digit++) {
		const auto field = std::ranges::find_if(board.fields, [&](const Field &run) {
			return digit >= run.first && digit < run.first + run.width;
		});
		const std::string name = field == board.fields.end() ? "" : field->name;

		if (surfaces.empty() || surfaces.back().name != name)
			surfaces.push_back({name, digit, {}, &board.glyphs});
		surfaces.back().places.push_back(place_of(board, digit));
	}
	return surfaces;
}

std::vector<TextLine> split_lines(std::string_view text, const std::vector<Surface> &surfaces)
{
	std::vector<TextLine> lines;

	text = without_newline(text);
	for (size_t i = 0; i < surfaces.size(); i++) {
		if (surfaces[i].name.empty() && surfaces.size() > 1)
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
