// SPDX-License-Identifier: MIT
#include "cli/boards/openvfd.h"
#include "cli/boards/writer.h"
#include "lib/board/catalog.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

Bytes ram_of(const std::string &settings, const Update &update, size_t size)
{
	Bench bench(settings);

	bench.show(update);
	EXPECT_THAT(bench.chip().violations, IsEmpty());
	return bench.ram(size);
}

Bytes even_bytes(const Bytes &ram)
{
	Bytes grids;

	for (size_t i = 0; i < ram.size(); i += 2)
		grids.push_back(ram[i]);
	return grids;
}

TEST(Boards, EachShippedBoardShowsAKnownText)
{
	struct Case {
		Update update;
		Bytes ram;
		size_t keys;
	};
	const std::map<std::string, Case> cases = {
		{"tm1637-clock", {{.text = "29:65"}, {0x5b, 0xef, 0x7d, 0x6d}, 0}},
		{"tm1637-4digit", {{.text = "23°C."}, {0x5b, 0x4f, 0x63, 0xb9}, 0}},
		{"tm1637-6digit", {{.text = "123456"}, {0x4f, 0x5b, 0x06, 0x7d, 0x6d, 0x66}, 0}},
		{"tm1650-4digit", {{.text = "1.234"}, {0x86, 0x5b, 0x4f, 0x66}, 0}},
		{"tm1638-led-key",
		 {{.text = "1      2.", .icons = {{"led1", true}, {"led8", true}}},
		  {0x06, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xdb, 1},
		  8}},
		{"tm1638-qyf",
		 {{.text = "1.      7"},
		  {0x01, 0, 0x81, 0, 0x81, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80, 0},
		  16}},
		{"ht1621-6digit",
		 {{.text = "712.4-0", .icons = {{"battery3", true}}},
		  {0xe, 0xb, 0x0, 0x4, 0x7, 0xc, 0xc, 0x7, 0x6, 0x0, 0xf, 0x0},
		  0}},
		{"ht1621-4digit",
		 {{.text = "1.7", .icons = {{"degree", true}}}, {2, 3, 3, 0, 0, 0, 0, 9}, 0}},
		{"tm1621-two-row",
		 {{.text = "7\n1", .icons = {{"rh", true}}},
		  {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
		   1, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 5, 0},
		  0}},
		{"tm1640-16digit",
		 {{.text = "1              7."},
		  {0x06, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x87},
		  0}},
		{"ht16k33-4digit",
		 {{.text = "17:1.7"}, {0x06, 0, 0x07, 0, 0x02, 0, 0x86, 0, 0x07, 0}, 0}},
		{"ht16k33-4digit-large",
		 {{.text = "17.1", .icons = {{"colon", true}, {"left2", true}, {"right", true}}},
		  {0x06, 0, 0x07, 0, 0x1a, 0, 0x08, 0, 0x06, 0},
		  0}},
		{"ht16k33-14seg", {{.text = "+  X."}, {0xc0, 0x12, 0, 0, 0, 0, 0x00, 0x6d}, 0}},
		/* The first 1 is COM1 and 2 of ROW0; the K of digit 2 has e, f and g1 on ROW2, and
		   j and m on ROW6. */
		{"ht16k33-qwiic",
		 {{.text = "1 :K."}, {0, 1, 1, 1, 1, 0, 0x40, 0, 0x44, 0, 4, 0, 4, 0}, 0}},
		{"max7219-8digit", {{.text = "1      7."}, {0xf0, 0, 0, 0, 0, 0, 0, 0x30}, 0}},
		/* T is both halves of a, with i and l; the point after it is COM7 of SEG22. */
		{"ht1622-10char",
		 {{.text = "        T."},
		  {0, 0, 0, 0, 1, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
		   0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8},
		  0}},
		{"cms1620b-anode",
		 {{.text = "1    7"}, {0x20, 0, 0x21, 0, 0x21, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 0}},
	};

	ASSERT_EQ(find_boards("none.toml").size(), cases.size());
	for (const auto &[name, expected] : cases) {
		const std::string settings = "board = '" + name + "'";

		EXPECT_EQ(ram_of(settings, expected.update, expected.ram.size()), expected.ram)
			<< name;
		EXPECT_EQ(panel_config(settings).board.keys.size(), expected.keys) << name;
	}
}

TEST(Boards, TheCommentedExampleLoads)
{
	const Board board = parse_board(read_toml(SOURCE_BOARDS "/example.toml.sample"));

	EXPECT_THAT(names_of(board.keys), ElementsAre("up", "down", "ok", "reset"));
	EXPECT_THAT(names_of(board.icons), ElementsAre("colon", "power", "wifi"));
	EXPECT_EQ(board.keys[0].keycode, 103U);
	EXPECT_EQ(board.keys[2].keycode, 28U);
	EXPECT_EQ(board.mode.code, 1);
}

TEST(Boards, ADecimalPointNeverLightsTheColon)
{
	EXPECT_EQ(ram_of("board = 'tm1637-clock'", {.text = "21.5"}, 4),
		  (Bytes{0x5b, 0x06, 0x08, 0x6d}));
	EXPECT_EQ(ram_of("board = 'tm1637-4digit'\ncolons = [{ after = 2, at = [[2, 8]] }]",
			 {.text = "21.5"}, 4),
		  (Bytes{0x00, 0x5b, 0x86, 0x6d}));
}

TEST(Boards, TheColonSurvivesRotation)
{
	EXPECT_EQ(ram_of("board = 'tm1637-clock'\nrotate = true", {.text = "12:34"}, 4),
		  (Bytes{0x74, 0xf9, 0x5b, 0x30}));
}

TEST(Boards, WhatIsWrittenReadsBackTheSame)
{
	for (const auto &[name, path] : find_boards("none.toml")) {
		const Board board = parse_board(read_toml(path));
		const std::string text = format_board(board);

		EXPECT_EQ(parse_board(parse_toml(text, name)), board) << text;
		EXPECT_EQ(text.find("digit = [") != std::string::npos,
			  board.chip->family == Family::lcd || name == "ht16k33-qwiic");
	}
}

TEST(ChipHint, GoesByTheNumberAndNamesThePins)
{
	const auto hint = [](const std::string &chip) {
		return error_of([&] { panel_config("chip = '" + chip + "'"); });
	};

	EXPECT_THAT(hint("ht1628b"),
		    testing::EndsWith("try tm1628 or aip1628 for CLK, DIO and STB"));
	EXPECT_THAT(hint("TM1640B"), testing::EndsWith("try tm1640 for SCLK and DIN alone"));
	EXPECT_THAT(hint("aip1617"), testing::EndsWith("try cms1617 or tm1617 for CLK, DIO and "
						       "STB; sm1617 for CLK and DIO alone"));
	EXPECT_THAT(hint("HT16K33A-28"), HasSubstr("try ht16k33 or vk16k33 for"));
	EXPECT_THAT(hint("hd2015"), testing::EndsWith("try tm1650"));
	EXPECT_THAT(hint("hbs658"), HasSubstr("not supported"));
	for (const char *unknown : {"tm1636", "", "chip"})
		EXPECT_THAT(hint(unknown), AllOf(HasSubstr("tm1637 for CLK and DIO alone"),
						 HasSubstr("ht1621 for CS, WR and DATA"),
						 testing::Not(HasSubstr("tm1638"))));
}

std::string imported(const std::string &chars, const std::string &type,
		     const std::string &dots = "0,1,2,3,4,5,6")
{
	std::string board = import_openvfd(
		"# A sample\nvfd_gpio_clk='0,7,0'\nvfd_gpio_stb='0,0,0xFF'\nvfd_chars='" + chars +
			"'\nvfd_dot_bits='" + dots + "' # icons\nvfd_display_type='" + type +
			"'\nfunctions='$(reboot)'",
		"vfd.conf");

	/* The tests use it as a panel's own settings. */
	if (const size_t table = board.find("[icons]"); table != std::string::npos)
		board.insert(table + 1, "panel.p.");
	return board;
}

TEST(OpenVfd, CommonAnodeSpreadsADigitOverTheGrids)
{
	EXPECT_EQ(even_bytes(ram_of(imported("4,0,1,2,3", "2,0,1,0"), {.text = "1234"}, 14)),
		  (Bytes{0x60, 0xf0, 0xb0, 0x60, 0x40, 0x10, 0x70}));
}

TEST(OpenVfd, ReversedAndUpsideDown)
{
	EXPECT_EQ(even_bytes(ram_of(imported("4,3,2,1,0", "1,0,0,0"), {.text = "1234"}, 10)),
		  (Bytes{0x74, 0x79, 0x5b, 0x30, 0x00}));
}

TEST(OpenVfd, AnFd620HasAGridForEachSlot)
{
	const std::string board = imported("0,1,2,3,4", "0,0,0,1");

	EXPECT_THAT(board, HasSubstr("fd620"));
	EXPECT_EQ(even_bytes(ram_of(board, {.text = "12:34"}, 10)),
		  (Bytes{0x10, 0x06, 0x5b, 0x4f, 0x66}));
}

TEST(OpenVfd, IconsColonAndSlowClock)
{
	const std::string board = imported("0,1,2,3,4", "0x00, 0x00, 0x41, 0x06", "6,5,3,2,4,1,0");

	EXPECT_EQ(ram_of(board, {.text = "12:34", .icons = {{"alarm", true}}}, 5),
		  (Bytes{0x50, 0x06, 0x5b, 0x4f, 0x66}));
	EXPECT_THAT(board, HasSubstr("half_period_us = 25"));
	EXPECT_THAT(board, HasSubstr("# clk is bank 0, pin 7"));
	EXPECT_THAT(board, testing::Not(HasSubstr("stb")));
}

TEST(OpenVfd, OnTheFd650TheColonIsAPoint)
{
	EXPECT_EQ(ram_of(imported("3,1,2,3,4", "5,0,0,3"), {.text = "12:34"}, 4),
		  (Bytes{0x06, 0x5b, 0xcf, 0x66}));
	EXPECT_THAT(imported("0,1,2,3,4", "5,0,0,3"), HasSubstr("the colon is a guess"));
	EXPECT_EQ(ram_of(imported("2,1,2,3,4", "8,0,0,3"), {.text = " 1:"}, 2),
		  (Bytes{0x00, 0x58}));
}

TEST(OpenVfd, OnTheFd650TheOtherPointsAreIcons)
{
	const std::string board = imported("2,1,2,3,4", "0,0,0,3");

	EXPECT_EQ(ram_of(board, {.icons = {{"usb", true}}}, 4), (Bytes{0x80, 0, 0, 0}));
	EXPECT_EQ(ram_of(board, {.icons = {{"pause", true}}}, 4), (Bytes{0, 0, 0x80, 0}));
	EXPECT_THAT(board, HasSubstr("of their own: alarm, play, eth, wifi."));
}

TEST(OpenVfd, TheTm1618KeepsThreeBitsInItsSecondByte)
{
	EXPECT_EQ(ram_of(imported("4,0,1,2,3", "5,0,0,2"), {.text = "8"}, 2), (Bytes{0x1f, 0x18}));
}

TEST(OpenVfd, ModuleOptionsAndADeviceTreeSayWhatAFileDoes)
{
	const char *node = R"(openvfd {
		openvfd_gpio_clk = <&gpio GPIODV_22 0>;
		/* openvfd_chars = [01];
		 */ openvfd_chars = [00 04 03
				     02 01]; // x = 1
		openvfd_display_type = <0x06000002 0 0 0>;
	};)";
	const std::string board =
		import_openvfd("vfd_chars='0,4,3,2,1'\nvfd_display_type='2,0,0,6'", "f");

	EXPECT_THAT(board, AllOf(HasSubstr("fd6551"), HasSubstr("digits = [5, 4, 3, 2]"),
				 HasSubstr("# vfd_dot_bits was not given")));
	for (const char *same :
	     {R"(options openvfd vfd_chars="0,4,3,2,1" vfd_display_type="0x02,0x00,0x00,0x06")",
	      "options openvfd vfd_chars=0,4,3,2,1 other=1 \\\n vfd_display_type=2,0,0,6 # =",
	      "options openvfd vfd_chars=0,4,3,2,1\noptions openvfd vfd_display_type=2,0,0,6", node,
	      "openvfd_chars = [0004030201]; openvfd_display_type = [06 00 00 02];",
	      "openvfd_chars = /bits/ 8 <0 4 3 2 1>; openvfd_display_type = <100663298>;"})
		EXPECT_EQ(import_openvfd(same, "f"), board) << same;
	EXPECT_THAT(import_openvfd("compatible = \"open,vfd\";", "f"),
		    AllOf(HasSubstr("fd628"), HasSubstr("digits = [2, 3, 4, 5]")));
	for (const char *wrong : {"\nopenvfd_chars = [0x 04];", "\nopenvfd_chars = \"a\";",
				  "\nopenvfd_display_type = <TYPE>;", "\nopenvfd_chars = [00"})
		EXPECT_THAT(error_of([&] { import_openvfd(wrong, "f"); }),
			    testing::StartsWith("f:2: "))
			<< wrong;
}

TEST(OpenVfd, RefusesWithTheTrueReason)
{
	const std::vector<std::array<std::string, 3>> cases = {
		{"0,1,2,3,4", "0,0,0,4", "vfd.conf:6: the HBS658 is not supported"},

		{"0,1,2,3,4", "0,0,0,0xFD", "not a segment display"},
		{"0,1,2,3,4", "11,0,0,0", "display type 11 is unknown"},
		{"2,0,1,2,3", "0,0,0,3",
		 "vfd.conf:4: digit 1 is in slot 0, and the FD650 has only slots 1 to 4"},
		{"0,1,1,3,4", "0,0,0,0", "wired to two segments"},
		{"0,1,2,3", "0,0,0,0", "has 4 entries"},
		{"0,1,x,3,4", "0,0,0,0", "not \"x\""},
	};

	for (const auto &refused : cases)
		EXPECT_THAT(error_of([&] { imported(refused[0], refused[1]); }),
			    HasSubstr(refused[2]));
	EXPECT_THAT(error_of([] { import_openvfd("", "vfd.conf"); }),
		    HasSubstr("\"vfd_display_type\" is missing"));
}

} // namespace
} // namespace segmentd::test
