// SPDX-License-Identifier: MIT
#include <set>

#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

Layout laid_on(const std::string &settings, const std::string &text, Align align = Align::left)
{
	const Board board = panel_config(settings).board;

	return lay_out(text_candidates(text), fields_of(board).front(), align);
}

Layout laid(const std::string &board, const std::string &text, Align align = Align::left)
{
	return laid_on("board = '" + board + "'", text, align);
}

std::string seen(const Layout &layout)
{
	return read(layout.picture);
}

std::string with_points(const std::string &text, Align align = Align::left)
{
	return seen(laid("tm1637-4digit", text, align));
}

TEST(Text, DigitsAndSigns)
{
	EXPECT_EQ(with_points("0123456789"), "0123456789");
	EXPECT_EQ(with_points("23°C"), "23°C");
	EXPECT_EQ(with_points("-"), "-   ");
	EXPECT_EQ(with_points(""), "    ");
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
	EXPECT_EQ(with_points("25°С"), "25°C");
	EXPECT_EQ(with_points("ПН"), "ПH  ");
	EXPECT_EQ(with_points("ЁΆсΓ"), "EAcГ");
	for (const char *letter : {"Ж", "ю", "Ω"})
		EXPECT_NE(spell(letter, {}).at(0).wide, from_byte(0x49));
}

TEST(Text, ABoardsGlyphsAddAndReplace)
{
	const std::string board =
		"board = 'tm1637-4digit'\nglyphs = { 7 = 'abcf', 'é' = 'a', '♥' = 'g' }";

	EXPECT_EQ(seen(laid_on(board, "７e\u0301♥e")), "{abcf}{a}-{abdefg}");
}

TEST(Text, ShiftsToMeetThePoints)
{
	EXPECT_EQ(seen(laid("ht1621-6digit", "3.141", Align::right)), "  3.141");
	EXPECT_EQ(seen(laid("ht1621-6digit", "21.5°C", Align::right)), " 21.5°C");
	EXPECT_EQ(seen(laid("ht1621-6digit", "0.00")), "  0.00 ");
}

TEST(Text, NeverGoesOnADigitThatCannotDrawIt)
{
	const Layout wide = laid_on(thermometer, "2345");

	EXPECT_EQ(seen(laid_on(thermometer, "-0.9", Align::right)), " -0.9");
	EXPECT_EQ(seen(laid_on(thermometer, "72")), " 72 ");
	EXPECT_EQ(seen(laid_on(thermometer, "172.0")), "172.0");
	EXPECT_EQ(wide.scroll.value_or(Window{}).first, 1U);
	EXPECT_EQ(wide.scroll.value_or(Window{}).width, 3U);
	EXPECT_EQ(seen(laid_on("chip = 'ht1621'\ndigit = [{ b = [0, 0], g = [0, 1] }]", "8")), "-");
}

TEST(Text, FoldsAccentsAndLookAlikes)
{
	const std::map<std::string, std::string> same = {
		{"−5℃", "-5°C"},  {"5º", "5°"},	    {"１２．５", "12.5"}, {"1\u00a02", "1 2"},
		{"éÜñø", "eUno"}, {"e\u0301", "e"}, {"1\u200d2", "12"},	  {"–", "-"}};

	for (const auto &[typed, plain] : same)
		EXPECT_EQ(with_points(typed), with_points(plain)) << typed;
	for (const char *other : {"漢", "한", "😀", "\t", "\x1b", "\xff", "≠", "\x01"})
		EXPECT_EQ(with_points(other), "≡   ") << other;
}

TEST(Text, AnUnusualNumeralNeverJoinsANumberBesideIt)
{
	const std::map<std::string, std::string> pictures = {
		{"1½", "1 1/2"},   {"½", "1/2 "},     {"½5", "1/2 5"},	    {"¼½", "1/4 1/2"},
		{"1¹⁄₂", "1 1/2"}, {"1¹/₂", "1 1/2"}, {"10³", "10^3"},	    {"10¹²", "10^12"},
		{"10⁻³", "10^-3"}, {"１０³", "10^3"}, {"2\u200d³", "2^3 "}, {"2.³", "2.^3 "},
		{"10₂", "10 2"},   {"²3", "2 3 "},    {"1②", "1 2 "},	    {"①②", "1 2 "},
		{"5Ⅱ", "5 II"},	   {"m²", "m2  "},    {"H₂0", "H2 0"},	    {"1 ½", "1 1/2"}};

	for (const auto &[typed, picture] : pictures)
		EXPECT_EQ(with_points(typed), picture) << typed;
	EXPECT_EQ(seen(laid_on("board = 'tm1637-4digit'\nglyphs = { '²' = 'a' }", "5²")), "5{a}  ");
}

TEST(Text, PointsJoinTheCellBeforeOrTakeTheirOwn)
{
	EXPECT_EQ(with_points("21,5"), "21.5 ");
	EXPECT_EQ(with_points(".5"), " .5  ");
	EXPECT_EQ(with_points("1..2"), "1. .2 ");
	EXPECT_EQ(with_points("8.8.8.8."), "8.8.8.8.");
	EXPECT_EQ(with_points("9:05"), "9.05 ");
}

TEST(Text, APointIsNeverLostWhereTheBoardHasNone)
{
	EXPECT_EQ(seen(laid("tm1637-clock", "21.5")), "21_5");
	EXPECT_EQ(seen(laid("ht1621-6digit", "1.2.3")), "  1.2.3 ");
	EXPECT_TRUE(laid("tm1637-clock", "21.55").scroll);
}

TEST(Text, ShiftsToMeetTheColon)
{
	EXPECT_EQ(seen(laid("tm1637-clock", "9:05")), " 9:05");
	EXPECT_EQ(seen(laid("tm1637-clock", ":5")), "  :5 ");
	EXPECT_EQ(seen(laid("tm1637-clock", "1:2", Align::right)), " 1:2 ");
	EXPECT_EQ(seen(laid("tm1637-clock", "123:")), "123_");
}

TEST(Text, Aligns)
{
	EXPECT_EQ(with_points("1.2", Align::right), "  1.2");
	EXPECT_EQ(with_points("12", Align::center), " 12 ");
	EXPECT_EQ(with_points("1", Align::center), " 1  ");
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
				lay_out(text_candidates(text), fields_of(board).front(),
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
