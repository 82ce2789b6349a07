// SPDX-License-Identifier: MIT
#include "lib/text/font.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

Layout laid(const char *board, const std::string &text, Align align = Align::left)
{
	return lay_out(text, panel_config(std::string("board = '") + board + "'").board, align);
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
	for (char c = '!'; c <= '~'; c++) {
		EXPECT_NE(glyph(c), 0) << c;
		EXPECT_NE(glyph(c), 0x49) << c;
		EXPECT_FALSE(glyph(c) & point) << c;
	}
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
		  (Bytes{0x06, 0x08, 0xdb, 0x4f, 0, 0}));
	EXPECT_TRUE(laid("tm1637-clock", "21.55").scrolls);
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

			const Picture picture =
				lay_out(text, board, static_cast<Align>(random() % 3)).picture;
			auto marks = static_cast<size_t>(std::popcount(picture.colons));

			for (const uint8_t cell : to_bytes(picture.cells))
				marks += size_t{(cell & 0x7f) != 0} + (cell >> 7);
			ASSERT_EQ(marks, text.size()) << text;
		}
	}
}

} // namespace
} // namespace segmentd::test
