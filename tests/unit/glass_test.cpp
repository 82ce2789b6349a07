// SPDX-License-Identifier: MIT
/* What a board file can say about its glass. */
#include <fmt/format.h>

#include "cli/boards/writer.h"
#include "lib/board/catalog.h"
#include "lib/board/parser.h"
#include "lib/config/warnings.h"
#include "lib/files/toml.h"
#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"

namespace segmentd::test {
namespace {

/* Also checks that the writer can say all that the parser has read. */
Board lcd(const std::string &settings)
{
	Board board = parse_board(parse_toml("chip = 'ht1621'\n" + settings, "glass"));

	EXPECT_EQ(parse_board(parse_toml(format_board(board), "written")), board) << settings;
	return board;
}

Shape shape_of(const std::string &digit)
{
	return lcd("digit = [{ " + digit + " }]").digits[0].shape();
}

const std::string fourteen =
	"digits = [0, 1]\nsegments = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]\n";

TEST(Glass, FourteenPinsGoInTheOrderOfTheManual)
{
	const Board board = lcd(fourteen);
	const Cells by_pin = {0x0001, 0x0002, 0x0004, 0x0008, 0x0010, 0x0020, 0x0040, 0x0100,
			      0x0200, 0x0400, 0x0800, 0x1000, 0x2000, 0x4000, 0x0080};

	for (unsigned pin = 0; pin < by_pin.size(); pin++)
		EXPECT_EQ(board.digits[1].lit_by({1, pin}), by_pin[pin]) << pin;
	EXPECT_TRUE(board.is_wide());
	EXPECT_FALSE(panel_config("chip = 'tm1637'").board.is_wide());
	/* Upside down, the upper left diagonal is the lower right one, and g1 is g2. */
	EXPECT_EQ(rotated(board).digits[0].lit_by({1, 8}), 0x4000);
	EXPECT_EQ(rotated(board).digits[0].lit_by({1, 6}), 0x0100);
}

TEST(Glass, TiedSegmentsLightOnlyTogether)
{
	const Shape tens = shape_of("a = [0, 2], d = [0, 2], b = [0, 3], c = [0, 4], e = [0, 5], f "
				    "= [0, 6], g = [0, 7]");

	for (const uint8_t drawn : {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d})
		EXPECT_TRUE(tens.can_draw(from_byte(drawn)));
	EXPECT_FALSE(tens.can_draw(from_byte(0x07)));
	EXPECT_FALSE(tens.is_whole());
}

TEST(Glass, AHalfDigitDrawsAOne)
{
	for (const char *digit :
	     {"b = [0, 1]", "c = [0, 1], dp = [0, 2]", "b = [0, 1], c = [0, 2]"}) {
		EXPECT_TRUE(shape_of(digit).can_draw(0x06)) << digit;
		EXPECT_FALSE(shape_of(digit).can_draw(0x07)) << digit;
	}
}

TEST(Glass, ASegmentMayHaveSeveralOutputs)
{
	const Board board = lcd("digit = [{ a = [[0, 0], [1, 1]] }]");

	const Ram lit{1, 2};

	EXPECT_EQ(board.draw({{0x01}}), Image(lit.begin(), lit.end()));
	EXPECT_EQ(board.read_digits(Ram{1, 0}), Cells{0});
}

TEST(Glass, APointStaysOnlyAsTheLowerDotOfItsOwnColon)
{
	const auto keeps_point = [](const std::string &rest) {
		return lcd("digit = [{ dp = [0, 7] }, {}, {}]\n" + rest)
			.digits[0]
			.shape()
			.has_point();
	};

	EXPECT_TRUE(keeps_point("colons = [{ after = 1, at = [[0, 7], [1, 7]] }]"));
	EXPECT_FALSE(keeps_point("colons = [{ after = 1, at = [[0, 7]] }]"));
	EXPECT_FALSE(keeps_point("colons = [{ after = 2, at = [[0, 7], [1, 7]] }]"));
	EXPECT_FALSE(keeps_point("icons = { bell = [[0, 7], [1, 7]] }"));
	EXPECT_FALSE(lcd(fourteen + "colons = [{ after = 1, at = [[0, 14], [2, 0]] }]")
			     .digits[0]
			     .shape()
			     .has_point());
}

TEST(Glass, FieldsAreOrderedByPositionAndStayWithTheirDigits)
{
	const Board board = lcd("digit = [{}, {}, {}, {}]\nfields = { low = [3, 4], high = [1] }");

	EXPECT_THAT(board.fields, ElementsAre(FieldSpan{"high", 0, 1}, FieldSpan{"low", 2, 2}));
	EXPECT_THAT(rotated(board).fields,
		    ElementsAre(FieldSpan{"low", 0, 2}, FieldSpan{"high", 3, 1}));
}

TEST(Glass, BarsAndGlyphs)
{
	const Board board =
		lcd(fourteen + "bars = { level = [[0, 14], [[2, 0], [2, 1]]] }\n"
			       "glyphs = { 'П' = 'a b c e f', 'e\u0301' = 'G1,dp', x = 'adg' }");

	EXPECT_THAT(board.bars, ElementsAre(Bar{"level", {{{0, 14}}, {{2, 0}, {2, 1}}}}));
	EXPECT_FALSE(board.digits[0].shape().has_point());
	EXPECT_EQ(board.glyphs, (Glyphs{{U'П', 0x37}, {U'é', 0xc0}, {'x', 0x149}}));
}

TEST(Glass, ASlipInTheWiringGetsAWarning)
{
	const auto warnings = [](const std::string &settings) {
		return warnings_about(panel_config(settings));
	};
	const std::string four = "board = 'tm1637-4digit'\n";
	const std::string digit =
		"chip = 'ht1621'\ndigit = [{ b = [0, 1], c = [0, 2], a = [0, 0], ";

	EXPECT_THAT(warnings(four + "icons.bell = [2, 4]"),
		    ElementsAre("icon bell is also segment d of digit 2"));
	EXPECT_THAT(warnings(four + "icons = { bell = [5, 1], lamp = [[5, 2], [5, 1]] }"),
		    ElementsAre("icons bell and lamp are both on output [5, 1]"));
	EXPECT_THAT(warnings(digit + "d = [0, 3], e = [0, 4], f = [0, 5] }]"),
		    ElementsAre("digit 1 has no segment g, so it cannot show an 8"));

	EXPECT_THAT(warnings(four + "icons.bell = [2, 8]"), IsEmpty());
	EXPECT_THAT(warnings("board = 'tm1637-clock'\nicons.dot = [2, 8]"), IsEmpty());
	EXPECT_THAT(warnings(digit + "d = [0, 0], e = [0, 0], g = [0, 0] }]"), IsEmpty());
	EXPECT_THAT(warnings(thermometer), IsEmpty());
	for (const auto &[name, path] : find_boards("none.toml"))
		EXPECT_THAT(warnings("board = '" + name + "'"), IsEmpty()) << name;
}

TEST(Glass, StatesItsLimits)
{
	const auto many = [](const char *table, int count, const char *value) {
		std::string text = fmt::format("[{}]\n", table);

		for (int i = 0; i < count; i++)
			text += fmt::format("\"{}\" = {}\n",
					    table[0] == 'g' ? fmt::format("\\u{:x}", 0x4e00 + i)
							    : std::to_string(i),
					    value);
		return error_of([&] { lcd(text); });
	};

	EXPECT_THAT(many("bars", 33, "[[0, 0]]"), HasSubstr("at most 32 bars"));
	EXPECT_THAT(many("icons", 257, "[0, 0]"), HasSubstr("at most 256 icons"));
	EXPECT_THAT(many("glyphs", 257, "'a'"), HasSubstr("at most 256 glyphs"));
	EXPECT_EQ(many("glyphs", 256, "'a'"), "");
}

TEST(Glass, ErrorsNameTheCause)
{
	const std::map<std::string, std::string> cases = {
		{"digit = [{ a = [0, 0] }, { a = [0, 0] }]", "wired to two segments"},
		{"digit = [{ g = [0, 0], g2 = [0, 1] }]", "give it or them"},
		{"digit = [{ a = [] }]", "at least one"},
		{"digits = [0]\nsegments = [0, 1, 2, 3, 4, 5, 5]", "wired to two segments"},
		{"digits = [0]\nsegments = [0, 1, 2, 3, 4, 5, 6, 7, 8]", "lists 9 pins"},
		{fourteen + "fields = { a = [1, 2], b = [2] }",
		 R"("a" and "b" overlap at digit 2)"},
		{fourteen + "fields = { a = [2, 1] }", "neighbours from left to right"},
		{fourteen + "fields = { a = [3] }", "from 1 to 2, not 3"},
		{fourteen + "fields = { a = [] }", "has no digits"},
		{"fields = { a = [1] }", "this board has none"},
		{"bars = { fuel = [] }", "bar \"fuel\" has 0 steps"},
		{"bars = { fuel = [0, 1] }", "needs a list of steps"},
		{"bars = { fuel = [[0, 1], [0, 1]] }", "is also another step"},
		{fourteen + "bars = { fuel = [[0, 1]] }", "is also a digit's segment"},
		{"glyphs = { x = '' }", "must name segments"},
		{"glyphs = { x = 'a z' }", "glyph \"x\" is \"a z\""},
		{"glyphs = { x = 'a h' }", "a to g and dp"},
		{"glyphs = { xy = 'a' }", "not one character"},
	};

	for (const auto &bad : cases)
		EXPECT_THAT(error_of([&] { lcd(bad.first); }), HasSubstr(bad.second));
}

} // namespace
} // namespace segmentd::test
