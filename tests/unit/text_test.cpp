// SPDX-License-Identifier: MIT
#include <set>

#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"

namespace segmentd::test {
namespace {

Layout laid_on(const std::string &settings, const std::string &text, Align align = Align::left)
{
	const Board board = panel_config(settings).board;

	return lay_out(word_text(text), surfaces_of(board).front(), align);
}

Layout laid(const std::string &board, const std::string &text, Align align = Align::left)
{
	return laid_on("board = '" + board + "'", text, align);
}

Bytes bytes_of(const Layout &layout)
{
	return to_bytes(layout.picture.cells);
}

Bytes with_points(const std::string &text, Align align = Align::left)
{
	return to_bytes(laid("tm1637-4digit", text, align).picture.cells);
}

TEST(Text, DigitsAndSigns)
{
	EXPECT_EQ(with_points("0123456789"),
		  (Bytes{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f}));
	EXPECT_EQ(with_points("23°C"), (Bytes{0x5b, 0x4f, 0x63, 0x39}));
	EXPECT_EQ(with_points("-"), (Bytes{0x40, 0, 0, 0}));
	EXPECT_EQ(with_points(""), Bytes(4));
}

TEST(Text, EveryPrintableCharacterHasAGlyph)
{
	std::set<Cell> wide;

	for (char c = '!'; c <= '~'; c++) {
		const Sign sign = spell({&c, 1}, {}).at(0);

		for (const Cell cell : {sign.plain, sign.wide}) {
			EXPECT_NE(cell, 0) << c;
			EXPECT_NE(cell, from_byte(0x49)) << c;
			EXPECT_FALSE(cell & point) << c;
		}
		if (sign.kind == Sign::glyph && c != '[') {
			EXPECT_TRUE(wide.insert(sign.wide).second) << c;
		}
	}
}

TEST(Text, FourteenSegmentsGetTheirOwnFont)
{
	EXPECT_EQ(laid_on(starburst, "X.T-K").picture.cells,
		  (Cells{0x5a80, 0x2401, 0x0140, 0x4870}));
	EXPECT_EQ(laid_on(starburst, "TTTTT").picture.cells, Cells(5, 0x2401));
}

TEST(Text, CyrillicAndGreek)
{
	EXPECT_EQ(with_points("25°С"), (Bytes{0x5b, 0x6d, 0x63, 0x39}));
	EXPECT_EQ(with_points("ПН"), (Bytes{0x37, 0x76, 0, 0}));
	EXPECT_EQ(with_points("ЁΆсΓ"), (Bytes{0x79, 0x77, 0x58, 0x31}));
	for (const char *letter : {"Ж", "ю", "Ω"})
		EXPECT_NE(spell(letter, {}).at(0).wide, from_byte(0x49));
}

TEST(Text, ABoardsGlyphsAddAndReplace)
{
	const std::string board =
		"board = 'tm1637-4digit'\nglyphs = { 7 = 'abcf', 'é' = 'a', '♥' = 'g' }";

	EXPECT_EQ(bytes_of(laid_on(board, "７e\u0301♥e")), (Bytes{0x27, 0x01, 0x40, 0x7b}));
}

TEST(Text, ShiftsToMeetThePoints)
{
	EXPECT_EQ(bytes_of(laid("ht1621-6digit", "3.141", Align::right)),
		  (Bytes{0, 0, 0xcf, 0x06, 0x66, 0x06}));
	EXPECT_EQ(bytes_of(laid("ht1621-6digit", "21.5°C", Align::right)),
		  (Bytes{0, 0x5b, 0x86, 0x6d, 0x63, 0x39}));
	EXPECT_EQ(bytes_of(laid("ht1621-6digit", "0.00")), (Bytes{0, 0, 0xbf, 0x3f, 0x3f, 0}));
}

TEST(Text, NeverGoesOnADigitThatCannotDrawIt)
{
	const Layout wide = laid_on(thermometer, "2345");

	EXPECT_EQ(bytes_of(laid_on(thermometer, "-0.9", Align::right)),
		  (Bytes{0, 0x40, 0xbf, 0x6f}));
	EXPECT_EQ(bytes_of(laid_on(thermometer, "72")), (Bytes{0, 0x07, 0x5b, 0}));
	EXPECT_EQ(bytes_of(laid_on(thermometer, "172.0")), (Bytes{0x06, 0x07, 0xdb, 0x3f}));
	EXPECT_EQ(wide.scroll.value_or(Window{}).first, 1U);
	EXPECT_EQ(wide.scroll.value_or(Window{}).width, 3U);
	EXPECT_EQ(bytes_of(laid_on("chip = 'ht1621'\ndigit = [{ b = [0, 0], g = [0, 1] }]", "8")),
		  Bytes{0x40});
}

TEST(Text, FoldsAccentsAndLookAlikes)
{
	const std::map<std::string, std::string> same = {
		{"−5℃", "-5°C"},  {"5º", "5°"},	    {"１２．５", "12.5"}, {"1\u00a02", "1 2"},
		{"éÜñø", "eUno"}, {"e\u0301", "e"}, {"1\u200d2", "12"},	  {"–", "-"}};

	for (const auto &[typed, plain] : same)
		EXPECT_EQ(with_points(typed), with_points(plain)) << typed;
	for (const char *other : {"漢", "한", "😀", "\t", "\x1b", "\xff", "≠", "\x01"})
		EXPECT_EQ(with_points(other), (Bytes{0x49, 0, 0, 0})) << other;
}

TEST(Text, PointsJoinTheCellBeforeOrTakeTheirOwn)
{
	EXPECT_EQ(with_points("21,5"), (Bytes{0x5b, 0x86, 0x6d, 0}));
	EXPECT_EQ(with_points(".5"), (Bytes{0x80, 0x6d, 0, 0}));
	EXPECT_EQ(with_points("1..2"), (Bytes{0x86, 0x80, 0x5b, 0}));
	EXPECT_EQ(with_points("8.8.8.8."), Bytes(4, 0xff));
	EXPECT_EQ(with_points("9:05"), (Bytes{0xef, 0x3f, 0x6d, 0}));
}

TEST(Text, APointIsNeverLostWhereTheBoardHasNone)
{
	EXPECT_EQ(laid("tm1637-clock", "21.5").picture,
		  (Picture{from_bytes({0x5b, 0x06, 0x08, 0x6d})}));
	EXPECT_EQ(to_bytes(laid("ht1621-6digit", "1.2.3").picture.cells),
		  (Bytes{0, 0, 0x86, 0xdb, 0x4f, 0}));
	EXPECT_TRUE(laid("tm1637-clock", "21.55").scroll);
}

TEST(Text, ShiftsToMeetTheColon)
{
	EXPECT_EQ(laid("tm1637-clock", "9:05").picture,
		  (Picture{from_bytes({0, 0x6f, 0x3f, 0x6d}), 1 << 2}));
	EXPECT_EQ(laid("tm1637-clock", ":5").picture,
		  (Picture{from_bytes({0, 0, 0x6d, 0}), 1 << 2}));
	EXPECT_EQ(laid("tm1637-clock", "1:2", Align::right).picture,
		  (Picture{from_bytes({0, 0x06, 0x5b, 0}), 1 << 2}));
	EXPECT_EQ(laid("tm1637-clock", "123:").picture,
		  (Picture{from_bytes({0x06, 0x5b, 0x4f, 0x08})}));
}

TEST(Text, Aligns)
{
	EXPECT_EQ(with_points("1.2", Align::right), (Bytes{0, 0, 0x86, 0x5b}));
	EXPECT_EQ(with_points("12", Align::center), (Bytes{0, 0x06, 0x5b, 0}));
	EXPECT_EQ(with_points("1", Align::center), (Bytes{0, 0x06, 0, 0}));
}

TEST(Text, NoCharacterIsEverCut)
{
	std::minstd_rand random(3);

	for (const char *name : {"tm1637-clock", "tm1637-6digit", "ht1621-6digit"}) {
		const Board board = panel_config(std::string("board = '") + name + "'").board;

		for (int round = 0; round < 2000; round++) {
			std::string text;

			for (size_t length = random() % 10; length; length--)
				text += "888.:"[random() % 5];

			const Picture picture = lay_out(word_text(text), surfaces_of(board).front(),
							static_cast<Align>(random() % 3))
							.picture;
			auto marks = static_cast<size_t>(std::popcount(picture.colons));

			for (const uint8_t cell : to_bytes(picture.cells))
				marks += size_t{(cell & 0x7f) != 0} + (cell >> 7);
			ASSERT_EQ(marks, text.size()) << text;
		}
	}
}

} // namespace
} // namespace segmentd::test
