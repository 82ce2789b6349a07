// SPDX-License-Identifier: MIT
#include "cli/view/art.h"

#include <set>

namespace segmentd::cli {
namespace {

constexpr size_t least_width = 38;
constexpr size_t margin = 2;

/* Letters are segments, 1 and 2 the halves of g, p the point and : a colon. */
using Pattern = std::array<std::string_view, 5>;
constexpr Pattern roomy = {" aa   ", "f  b: ", " 11   ", "e  c: ", " dd p "};
constexpr Pattern tight = {" aa  ", "f  b:", " 11  ", "e  c:", " dd p"};
constexpr Pattern starburst = {" aaaaa   ", "f hij b: ", " 11 22   ", "e klm c: ", " ddddd p "};

struct Element {
	std::string_view parts;
	const char *lit;
	/* No one colour is faint on both a dark and a light terminal, so this is thinner too. */
	const char *unlit;
	const char *ascii;
};

constexpr Element elements[] = {{"ad12", "━", "─", "-"}, {"bcefil", "┃", "│", "|"},
				{"hm", "╲", "·", "\\"},	 {"jk", "╱", "·", "/"},
				{"p:", "•", "·", "."},	 {"#", "█", "░", "#"}};

Stroke draw_part(char part, bool on, bool unicode)
{
	for (const Element &element : elements) {
		const char *fancy = on ? element.lit : element.unlit;

		if (element.parts.find(part) != element.parts.npos)
			return {unicode ? fancy : element.ascii, on ? Ink::lit : Ink::unlit, 1};
	}
	return {" "};
}

bool shows(const PanelInfo &panel, const std::string &icon)
{
	return (panel.lit() || std::ranges::count(panel.leds, icon)) &&
	       std::ranges::count(panel.shown_icons, icon);
}

Stroke draw_digit_part(const PanelInfo &panel, size_t digit, char part, bool unicode)
{
	const std::string name = part == 'p'	      ? "dp"
				 : std::isdigit(part) ? std::string{'g', part}
						      : std::string{part};
	const Cell segment = named_segments(name);
	const bool on = panel.lit() && (panel.cells[digit] & segment);

	for (const auto &[colon, after] : panel.colons)
		if (part == ':' && after == digit + 1)
			return draw_part(part, shows(panel, colon), unicode);
	if (!(panel.shapes[digit] & segment) || (segment == point && !on))
		return {" "};
	return draw_part(part, on, unicode);
}

/* Where each row of digits begins, and where the last one ends. */
std::set<size_t> row_edges(const PanelInfo &panel)
{
	std::set<size_t> edges = {0, panel.cells.size()};

	for (const auto &[name, start] : panel.field_starts)
		edges.insert({start, start + panel.fields.at(name)});
	return edges;
}

void draw_digits(const PanelInfo &panel, size_t first, size_t end, Canvas canvas,
		 std::vector<Row> &rows)
{
	const Pattern &pattern = panel.segments > 7				     ? starburst
				 : (end - first) * roomy[0].size() <= canvas.columns ? roomy
										     : tight;
	const size_t room = std::max<size_t>(canvas.columns / pattern[0].size(), 1);

	for (size_t count = 0; first < end; first += count) {
		count = std::min(room, end - first);
		for (const std::string_view line : pattern) {
			Row &row = rows.emplace_back();

			for (size_t digit = first; digit < first + count; digit++)
				for (const char part : line)
					row.push_back(draw_digit_part(panel, digit, part,
								      canvas.unicode));
		}
	}
}

std::vector<Row> draw_title(const PanelInfo &panel, bool selected, size_t columns)
{
	std::vector<Row> rows = {
		{{(selected ? "> " : "") + panel.name, Ink::title}, {" " + panel.chip}}};

	if (!panel.lit())
		flow(rows, {{panel.state == "offline" ? " (offline)" : " (dark)"}}, columns);
	if (panel.idle == "dim")
		flow(rows, {{" (dim)"}}, columns);
	if (panel.on_trial)
		flow(rows, {{" (on trial)"}}, columns);
	if (panel.muted)
		flow(rows, {{" (muted)"}}, columns);
	if (panel.has_buzzer && panel.simulated)
		flow(rows, {{" beep", panel.beeping ? Ink::lit : Ink::unlit}}, columns);
	for (const std::string &icon : panel.icons)
		if (!panel.colons.contains(icon))
			flow(rows, {{" " + icon, shows(panel, icon) ? Ink::lit : Ink::unlit}},
			     columns);
	for (const auto &[name, state] : panel.switches)
		flow(rows, {{" " + name + ":" += state}}, columns);
	return rows;
}

Row draw_bar(const PanelInfo &panel, const std::string &name, bool unicode)
{
	Row row = {{name + " ["}};

	for (size_t step = 0; step < panel.bars.at(name); step++)
		row.push_back(
			draw_part('#', panel.lit() && step < panel.shown_bars.at(name), unicode));
	row.push_back({"] "});
	return row;
}

size_t widest(const std::vector<Row> &rows)
{
	size_t width = least_width;

	for (const Row &row : rows)
		width = std::max(width, width_of(row));
	return width;
}

} // namespace

size_t width_of(const Row &row)
{
	size_t width = 0;

	for (const Stroke &stroke : row)
		width += stroke.width;
	return width;
}

void flow(std::vector<Row> &rows, const Row &strokes, size_t columns)
{
	if (rows.empty() || width_of(rows.back()) + width_of(strokes) > columns)
		rows.emplace_back();
	rows.back().insert(rows.back().end(), strokes.begin(), strokes.end());
}

std::vector<Row> draw_panel(const PanelInfo &panel, bool selected, Canvas canvas)
{
	const std::set<size_t> edges = row_edges(panel);
	std::vector<Row> digits;
	std::vector<Row> bars;

	for (auto edge = edges.begin(); std::next(edge) != edges.end(); ++edge)
		draw_digits(panel, *edge, *std::next(edge), canvas, digits);

	const size_t room = std::min(widest(digits), canvas.columns);
	std::vector<Row> rows = draw_title(panel, selected, room);

	for (const auto &[name, steps] : panel.bars)
		flow(bars, draw_bar(panel, name, canvas.unicode), room);
	rows.insert(rows.end(), digits.begin(), digits.end());
	rows.insert(rows.end(), bars.begin(), bars.end());

	const size_t width = widest(rows) + margin;

	for (Row &row : rows)
		row.push_back({std::string(width - width_of(row), ' ')});
	return rows;
}

} // namespace segmentd::cli
