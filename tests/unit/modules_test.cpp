// SPDX-License-Identifier: MIT
/* Several modules as one panel. */
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

/* The commons of a text's ones, from the left. */
std::vector<unsigned> commons_of(const std::string &settings)
{
	std::vector<unsigned> commons;

	for (const Digit &digit : panel_config(settings).board.digits)
		commons.push_back(digit.outputs[1].at(0).common);
	return commons;
}

TEST(Modules, CommonsGoOnCountingFromTheLeft)
{
	const std::string two = "digits = [1, 2]\n";

	EXPECT_THAT(commons_of(two + "chip = 'tm1637'\ndio = [1, 2, 3]"),
		    ElementsAre(1, 2, 7, 8, 13, 14));
	EXPECT_THAT(commons_of(two + "chip = 'cms1617'\nstb = [1, 2]"), ElementsAre(1, 2, 8, 9));
	EXPECT_THAT(commons_of(two + "chip = 'ht16k33'\naddress = [0x71, 0x70]"),
		    ElementsAre(1, 2, 9, 10));
	EXPECT_THAT(commons_of(two + "chip = 'max7219'\nspi = ['spidev0.0', "
				     "'spidev0.1']\nreverse_modules = true"),
		    ElementsAre(9, 10, 1, 2));
}

TEST(Modules, ACascadeRepeatsItsBoardUnlessItsDigitsAreGiven)
{
	const std::string cascade = "board = 'max7219-8digit'\nmodules = 2\n";

	EXPECT_THAT(commons_of(cascade),
		    ElementsAre(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8));
	EXPECT_THAT(commons_of(cascade + "reverse_modules = true"),
		    ElementsAre(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
	EXPECT_THAT(commons_of(cascade + "digits = [0, 1]"), ElementsAre(0, 1));
	EXPECT_EQ(commons_of(cascade + "icons = { on = [8, 1] }").size(), 8U);
}

TEST(Modules, NamesOfTheSecondEndInTwo)
{
	const Board board =
		panel_config("board = 'tm1621-two-row'\nstb = [1, 2]\nbars = { fuel = [[0, 0]] }")
			.board;
	Glass clocks("board = 'tm1637-clock'\ndio = [1, 2]");

	EXPECT_THAT(names_of(board.fields), ElementsAre("top", "bottom", "top-2", "bottom-2"));
	EXPECT_THAT(names_of(board.bars), ElementsAre("fuel", "fuel-2"));
	EXPECT_TRUE(board.find_icon("rh-2"));
	clocks.apply({.text = "12:3456:78"});
	EXPECT_EQ(clocks.read(), "12:3456:78");
	EXPECT_EQ(clocks.icons(), (Names{"colon", "colon-2"}));
}

TEST(Modules, ALostOneLeavesDashesInTheFieldsThatItShares)
{
	Glass glass("chip = 'tm1637'\ndigits = [1, 2]\ndio = [1, 2, 3]\nfields = { a = [1], b = "
		    "[2, 3], c = [4], d = [5, 6] }");

	glass.apply({.text = "1\n23\n4\n56"});
	glass.stack.set_lost(0b010);
	EXPECT_EQ(glass.read(), "1|--|4|56");
}

TEST(Modules, ThePanelsOwnChordsAndNamesReachAcrossThem)
{
	const Board board = panel_config("board = 'tm1638-led-key'\nstb = [1, 2]\n"
					 "rename = { s1 = 'up', s1-2 = 's1', led1 = 'heat' }\n"
					 "chords = { both = ['up', 's1'] }")
				    .board;

	EXPECT_EQ(board.keys.front().keycode, 103U);
	EXPECT_TRUE(board.find_icon("heat") && board.find_icon("led1-2") &&
		    !board.find_icon("led1"));
	EXPECT_EQ(board.keys.back().name, "both");
	EXPECT_EQ(board.keys.back().positions.at(1).source, 1U);
}

TEST(Modules, AnErrorHasItsLineAndItsCause)
{
	const std::string tm1638 = "board = 'tm1638-led-key'\nclk = 1\n";
	const std::vector<std::pair<std::string, std::string>> cases = {
		{tm1638 + "stb = [2, 3]\ndio = [4, 5]",
		 R"(:5: "stb" and "dio" are two lists of modules)"},
		{tm1638 + "dio = 2\nstb = [3, 4, 5, 6, 7]", ":5: 5 modules of 8 digits make 40"},
		{tm1638 + "dio = 2\nstb = [3, 3]", ":5: line 3 is used twice"},
		{tm1638 + "dio = 2\nstb = []", ":5: \"stb\" lists 0 modules"},
		{tm1638 + "rename = { s9 = 'a' }", R"(:4: there is no key or icon "s9")"},
		{tm1638 + "rename = { s1 = 's2' }", R"(:4: the name "s2" would be used twice)"},
		{tm1638 + "rename = { s1 = 'a b' }", R"(:4: "a b" cannot be a name)"},
		{"chip = 'tm1637'\nclk = [1, 2]", ":3: modules share their clock"},
		{"chip = 'max7219'\nmodules = 2\nstb = [1, 2]",
		 R"(:4: "stb" and "modules" are two lists)"},
		{"chip = 'ht16k33'\ni2c = 1\naddress = [0x70, 0x70]",
		 "address 0x70 of \"/dev/i2c-1\" is used twice"}};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] { parse_config("[panel.p]\n" + each.first, {"t.toml"}); }),
			    HasSubstr(each.second));
}

} // namespace
} // namespace segmentd::test
