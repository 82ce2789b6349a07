// SPDX-License-Identifier: MIT
#include "cli/art.h"

#include <algorithm>

namespace segmentd::cli {
namespace {

constexpr size_t least_width = 38;
/* Letters are segments, p is the point and : a colon. */
constexpr std::string_view digit_shape[] = {" aa   ", "f  b: ", " gg   ", "e  c: ", " dd p "};

Stroke draw_part(char part, uint8_t cell, std::optional<bool> colon, bool unicode)
{
	const auto stroke = [&](bool on, const char *fancy, const char *ascii) {
		return Stroke{unicode ? fancy : ascii, on ? Ink::lit : Ink::unlit, 1};
	};

	if (part == 'a' || part == 'd' || part == 'g')
		return stroke(cell >> (part - 'a') & 1, "━", "-");
	if (part >= 'b' && part <= 'f')
		return stroke(cell >> (part - 'a') & 1, "┃", "|");
	if (part == 'p' && (cell & point))
		return stroke(true, "•", ".");
	if (part == ':' && colon)
		return stroke(*colon, "•", ".");
	return {" "};
}

bool shows(const PanelInfo &panel, const std::string &icon)
{
	return panel.lit() && std::ranges::count(panel.shown_icons, icon);
}

Row draw_title(const PanelInfo &panel, bool selected)
{
	Row row = {{(selected ? "> " : "") + panel.name, Ink::title}, {" " + panel.chip}};

	if (!panel.lit())
		row.push_back({panel.state == "offline" ? " (offline)" : " (dark)"});
	for (const std::string &icon : panel.icons)
		if (!panel.colons.contains(icon))
			row.push_back({" " + icon, shows(panel, icon) ? Ink::lit : Ink::unlit});
	return row;
}

} // namespace

size_t width_of(const Row &row)
{
	size_t width = 0;

	for (const Stroke &stroke : row)
		width += stroke.width;
	return width;
}

std::vector<Row> draw_panel(const PanelInfo &panel, bool selected, bool unicode)
{
	std::vector<Row> rows = {draw_title(panel, selected)};
	std::map<size_t, std::optional<bool>> colons;

	for (const auto &[name, after] : panel.colons)
		colons[after] = shows(panel, name);
	for (const std::string_view shape : digit_shape) {
		Row &row = rows.emplace_back();

		for (size_t i = 0; i < panel.digits.size(); i++)
			for (const char part : shape)
				row.push_back(draw_part(part, panel.lit() ? panel.digits[i] : 0,
							colons[i + 1], unicode));
	}

	const size_t width = std::max({least_width, width_of(rows[0]), width_of(rows[1])}) + 2;

	for (Row &row : rows)
		row.push_back({std::string(width - width_of(row), ' ')});
	return rows;
}

} // namespace segmentd::cli
