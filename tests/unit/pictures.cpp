// SPDX-License-Identifier: MIT
#include "tests/unit/pictures.h"

#include "tests/unit/bench.h"

namespace segmentd::test {

std::string read_shape(const std::string &segments)
{
	static const std::map<std::string, std::string> shapes = {
		{"", " "},	 {"abcdef", "0"}, {"bc", "1"},	   {"abdeg", "2"}, {"abcdg", "3"},
		{"bcfg", "4"},	 {"acdfg", "5"},  {"acdefg", "6"}, {"abc", "7"},   {"abcdefg", "8"},
		{"abcdfg", "9"}, {"g", "-"},	  {"d", "_"},	   {"abfg", "°"},  {"abf", "^"},
		{"beg", "/"},	 {"adg", "≡"},	  {"abcefg", "A"}, {"cdefg", "b"}, {"adef", "C"},
		{"deg", "c"},	 {"bcdeg", "d"},  {"adefg", "E"},  {"aefg", "F"},  {"bcefg", "H"},
		{"cefg", "h"},	 {"ef", "I"},	  {"def", "L"},	   {"aceg", "m"},  {"ceg", "n"},
		{"cdeg", "o"},	 {"abefg", "P"},  {"eg", "r"},	   {"defg", "t"},  {"bcdef", "U"},
		{"abcef", "П"},	 {"aef", "Г"}};
	const auto shape = shapes.find(segments);

	return shape == shapes.end() ? "{" + segments + "}" : shape->second;
}

static std::string read_cell(Cell cell)
{
	std::string segments;

	for (unsigned bit = 0; bit < 7; bit++)
		if (cell >> bit & 1)
			segments += static_cast<char>('a' + bit);
	for (unsigned bit = 9; bit < 15; bit++)
		if (cell >> bit & 1)
			segments += static_cast<char>('h' + bit - 9);
	return read_shape(segments) + (cell & 0x80 ? "." : "");
}

std::string read(const Picture &picture)
{
	std::string text;

	for (size_t i = 0; i < picture.cells.size(); i++) {
		text += read_cell(picture.cells[i]);
		if (i < 31 && picture.colons >> (i + 1) & 1)
			text += ':';
	}
	return text;
}

std::string read(const Board &board, const Image &ram)
{
	const Cells cells = board.read_digits(ram);
	std::string text;

	for (size_t i = 0; i < cells.size(); i++) {
		for (const FieldSpan &field : board.fields)
			if (i && (i == field.first || i == field.first + field.width) &&
			    !text.ends_with('|'))
				text += '|';
		text += read_cell(cells[i]);
		for (const Icon &icon : board.icons) {
			if (icon.colon_after != i + 1 || !board.is_lit(ram, icon.outputs))
				continue;
			if (board.shares_point(icon))
				text.pop_back();
			text += ':';
		}
	}
	return text;
}

Glass::Glass(const std::string &settings) : board(panel_config(settings).board) {}

void Glass::apply(Content &content, const Update &update, Duration time) const
{
	content.apply(update, at(time));
}

Content &Glass::open(int64_t priority)
{
	Content &content = layers.emplace_back(board, stack.fields());

	stack.place(content, priority, layers.size());
	return content;
}

Image Glass::ram(Duration time)
{
	Time change = never;
	Image lit = stack.compose(at(time), change);

	next = change.time_since_epoch();
	return lit;
}

} // namespace segmentd::test
