// SPDX-License-Identifier: MIT
#include <iterator>
#include <sstream>

#include <fmt/format.h>

#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

Config parse(const std::string &text)
{
	return parse_config(text, {"my.toml"});
}

std::string wide(const std::u16string &text, bool big_endian)
{
	std::string bytes;

	for (const char16_t unit : text) {
		bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
		bytes += static_cast<char>(big_endian ? unit : unit >> 8);
	}
	return bytes;
}

TEST(Config, FilesAsPeopleSaveThemMeanTheSame)
{
	const std::string clean = "[panel.a]\nchip = 'cms1650s'\nclk = 3\ndio = 2\ntext = '5°'\n";
	const std::u16string utf16 =
		u"[panel.a]\r\nchip = 'cms1650s'\r\nclk = 3\r\ndio = 2\r\ntext = '5°'";
	const std::string as_typed =
		"[Panel.a]\nChip = 'CMS1650S'\nSCL = '3'\nSDA = \"2\"\nTEXT = '5°'\n"
		"Brightness = '4'\nrotate = 'False'\nbackend = 'GPIOD'";
	const Names variants = {
		"\xef\xbb\xbf" + clean,
		"# K\xfc"
		"che\n" +
			clean,
		wide(u"\ufeff" + utf16, false),
		wide(u"\ufeff" + utf16, true),
		wide(utf16, false),
		wide(utf16, true),
		"[panel.a]\rchip = 'cms1650s'\rclk = 3\rdio = 2\rtext = '5\xb0'",
		as_typed,
	};

	for (const std::string &variant : variants)
		EXPECT_EQ(parse(variant), parse(clean)) << printable(variant);
	EXPECT_EQ(parse(clean).at(0).modules.at(0).lines.at(Role::clock), LineId(3U));
}

TEST(Config, Defaults)
{
	const PanelConfig panel =
		parse("[panel.a]\nchip = 'cms1620b'\nwr = 'GPIO5'\ndata = 6\ncs = 7").at(0);

	EXPECT_EQ(panel.modules.at(0).lines,
		  (std::map<Role, LineId>{
			  {Role::clock, "GPIO5"}, {Role::data, 6U}, {Role::select, 7U}}));
	EXPECT_EQ(panel.brightness, 4U);
	EXPECT_EQ(panel.schedule, (Schedule{1000ms, 10ms, 20ms}));
	EXPECT_EQ(panel.key_timing, (KeyTiming{1000ms, 500ms, 100ms, 300ms}));
	EXPECT_EQ(panel.board.digits.size(), 4U);
	EXPECT_EQ(panel.board.digits[3].outputs[7], (Outputs{{4, 13}}));
	EXPECT_EQ(panel_config("chip = 'fd655'").brightness, 3U);
	EXPECT_EQ(panel_config("chip = 'tm1618'").board.digits[0].outputs[5], (Outputs{{1, 12}}));
	EXPECT_THAT(panel_config("chip = 'cms1621c'").board.digits, IsEmpty());
	EXPECT_THAT(parse(""), IsEmpty());
}

/* A setting that only some chips read would be unknown for the others. */
TEST(Config, EverySettingOfRelease030IsKnownForEveryChip)
{
	std::istringstream released(
		"board backend gpiochip clk dio stb backlight read_back brightness text stop_text "
		"refresh_ms poll_ms debounce_ms long_ms repeat_delay_ms repeat_ms double_ms rotate "
		"uinput i2c spi address reverse_modules rename host_keys knobs leds buzzer "
		"key_beep_ms idle chip description digits segments transposed digit colons icons "
		"keys chords keycodes grids commons bias seven_segment half_period_us fields bars "
		"glyphs modules");
	const Names settings{std::istream_iterator<std::string>(released), {}};

	for (const Chip &chip : chip_table()) {
		const std::string error = error_of([&] {
			panel_config(fmt::format("chip = '{}'\nqqqqqqqqqq = 1", chip.name));
		});

		for (const std::string &setting : settings)
			EXPECT_THAT(error + ",", HasSubstr(" " + setting + ",")) << chip.name;
	}
}

TEST(Config, AMisspeltSettingIsBlamedAndNotTheOneThatIsMissing)
{
	const std::pair<const char *, const char *> cases[] = {
		{"bord = 'tm1637-clock'", R"("bord"; the nearest is "board")"},
		{"chip = 'tm1637'\nclck = 1\ndio = 2", R"("clck"; the nearest is "clk")"},
		{"chip = 'tm1637'\nbakend = 'sim'", R"("bakend"; the nearest is "backend")"},
		{"chip = 'tm1637'\nclk = 1\ndio = 2\nleds.a = { lin = 3 }",
		 R"("lin"; the nearest is "line")"},
		{"chip = 'tm1637'\nclk = 1\ndio = 2\nknobs = [{ b = 3, left = 'l', right = 'r' }]",
		 R"("a" is missing)"},
	};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] { parse(std::string("[panel.a]\n") + each.first); }),
			    HasSubstr(each.second));
}

TEST(Config, APanelOverridesItsBoard)
{
	EXPECT_EQ(panel_config("board = 'tm1637-clock'\nchip = 'sm1617'").board.chip->name,
		  "sm1617");
	EXPECT_EQ(panel_config("board = 'TM1637-4digit'\ndigit = [{ a = [1, 1] }]")
			  .board.digits.size(),
		  1U);
}

TEST(Config, ErrorsGiveFileLineCauseAndRemedy)
{
	const std::map<std::string, std::string> cases = {
		{"brightnes = 3", R"(unknown setting "brightnes"; the nearest is "brightness")"},
		{"brightness = 9", "from 0 to 8, not 9"},
		{"brightness = 'high'", "not \"high\""},
		{"SCL = 9", R"("SCL" and "clk" on line 3 are the same setting; keep one)"},
		{"digits = [8]",
		 "no output [8, 1]; its commons are 1 to 7 and its segments 1 to 6, 12 to 14"},
		{"digits = [1, 6]", "SEG13 and GRID6 are one pin of the cms1620b"},
		{"digits = [1, 1]", "wired to two segments"},
		{"segments = [1, 2]", "lists 2 pins"},
		{"grids = 3", "use 4 to 7"},
		{"bias = '1/2'", "for LCD chips"},
		{"icons = { 'a b' = [1, 1] }", "cannot name an icon"},
		{"colons = [{ after = 4, at = [1, 14] }]", "from 1 to 3, not 4"},
		{"keys = { a = [1, 1] }", "no key [1, 1]; its inputs are 2 and its scans 1 to 6"},
		{"keys = { a = [2, 1], b = [2, 1] }", "are the same key"},
		{"chords = { c = ['a', 'b'] }", "there is no key \"a\""},
		{"keycodes = { a = 'KEY_NOPE' }", "unknown key code"},
		{"uinput = true", "no key has a code"},
		{"backlight = 'GPIO1'", "line GPIO1 is used twice: it is also \"clk\""},
		{"stop_text = 'goodbye'", "does not fit on 4 digits"},
		{"backend = 'spi'", "use \"gpiod\" or \"sim\""},
		{"board = 'tm1637'", "the boards are cms1620b-anode, "},
		{"text = hello world # greeting", R"(write text = "hello world")"},
		{"text = “hi”", R"(write text = "hi")"},
		{"host_keys = { ok = pin11, no = 5, 'a,b' = ‘x’ }",
		 R"(write host_keys = { ok = "pin11", no = 5, 'a,b' = "x" })"},
		{"keys = { ok = 17 }", R"(belongs in "host_keys")"},
		{"text = 12:34", "not valid TOML"},
		{"text = \"\\u0000\"", "cannot carry"},
		{std::string("a\0", 2), "not a text file"},
	};

	for (const auto &bad : cases) {
		const std::string error = error_of([&] {
			parse("[panel.a]\nchip = 'cms1620b'\nclk = 1\ndio = 2\nstb = 3\n" +
			      bad.first);
		});

		EXPECT_THAT(error, testing::StartsWith("my.toml:6: ")) << bad.first;
		EXPECT_THAT(error, HasSubstr(bad.second));
	}
}

TEST(Config, ErrorsAboutTheChipOrThePanel)
{
	const std::map<std::string, std::string> cases = {
		{"[panel.a]\nchip = 'tm1673'", "unknown chip \"tm1673\""},
		{"[panel.a]\nchip = 'HBS658'", "the HBS658 is not supported"},
		{"[panel.a]\nchip = 'tm1637'\nclk = 1", "my.toml:1: panel \"a\" lacks \"dio\""},
		{"[panel.a]\nchip = 'tm1637'\nclk = 1\ndio = 2\nstb = 3", "has no strobe line"},
		{"[panel.a]\nchip = 'cms1617'\ndigits = [1, 7]", "SEG12 and GRID7 are one pin"},
		{"[panel.a]\nchip = 'cms1650s'\nkeys = 'all'\nchords = { c = ['k1s1', 'k2s1'] }",
		 "cannot report the chord \"c\""},
		{"[panel.a]\nchip = 'sm1617'\nkeys = 'all'\nchords = { c = ['k1s1', 'k2s2'] }",
		 "or inputs 1 and 2 of one scan"},
		{"[panel.a]\nchip = 'tm1640'\nkeys = 'all'", "reads no keys"},
		{"[panel.a]\nclk = 1", "needs a \"board\" or a \"chip\""},
		{"[panel]\nchip = 'tm1637'", "a panel needs a name"},
		{"chip = 'tm1637'", "settings go under [panel.NAME]"},
		{"[panel.a-b]\nchip = 'tm1637'\nbackend = 'sim'\n[panel.a_b]",
		 "the name of the one at my.toml:1"},
	};

	for (const auto &bad : cases)
		EXPECT_THAT(error_of([&] { parse(bad.first); }), HasSubstr(bad.second));
}

TEST(Config, OnlySomeLinesMayBeShared)
{
	const auto pair = [](const std::string &first, const std::string &second) {
		return error_of(
			[&] { parse("panel.a = {" + first + "}\npanel.b = {" + second + "}"); });
	};
	const std::string strobed = "chip = 'tm1638', clk = 1, dio = 2, stb = 3";
	const std::string two_wire = "chip = 'tm1637', clk = 1, dio = 2";

	EXPECT_EQ(pair(strobed, "chip = 'ht1621', clk = 1, dio = 2, stb = 4"), "");
	EXPECT_EQ(pair(two_wire, "chip = 'tm1650', clk = 1, dio = 3"), "");
	EXPECT_EQ(pair(two_wire, two_wire + ", gpiochip = 'other'"), "");
	EXPECT_THAT(pair(strobed, strobed), HasSubstr("line 3 is used twice"));
	EXPECT_THAT(pair(two_wire, two_wire), HasSubstr("line 2 is used twice"));
	EXPECT_THAT(pair(two_wire, "chip = 'tm1638', clk = 1, dio = 5, stb = 6"),
		    HasSubstr("line 1 is used twice"));
}

TEST(Config, RefusesHugeOrDeepFiles)
{
	std::string dotted;

	for (int i = 0; i < 200'000; i++)
		dotted += "a.";
	EXPECT_THAT(error_of([] { parse(std::string((1 << 20) + 1, '#')); }), HasSubstr("1 MiB"));
	EXPECT_THAT(error_of([] { load_config({"/dev/zero"}); }), HasSubstr("1 MiB"));
	for (const std::string &deep : {"a = " + std::string(200'000, '['), dotted + "a = 1",
					"[" + dotted + "a]", "x = '''a''''\n" + dotted})
		EXPECT_THAT(error_of([&] { parse(deep); }), HasSubstr("nested more than 16 deep"));
	EXPECT_EQ(panel_config("chip = 'tm1637' # " + dotted + "\ntext = '" + std::string(99, '[') +
			       "'")
			  .text,
		  std::string(99, '['));
}

TEST(Config, HeaderPinsAndSlipsBetweenThemAndOffsets)
{
	const auto clock = [](const std::string &line) {
		return describe(panel_config("chip = 'tm1637'\ndio = 4\nclk = " + line)
					.modules.at(0)
					.lines.at(Role::clock));
	};

	for (const auto &[line, offset] : {std::pair{"'pin3'", "2"},
					   {"'PIN16'", "23"},
					   {"'pin27'", "0"},
					   {"'pin40'", "21"},
					   {"27", "27"},
					   {"38\ngpiochip = 'pinctrl-rp1'", "38"},
					   {"38\nbackend = 'sim'", "38"},
					   {"'pin1'\ngpiochip = 'other'", "pin1"}})
		EXPECT_EQ(clock(line), offset);
	for (const auto &refused : {std::pair{"'pin1'", "pin 1 is 3.3 V power"},
				    {"'pin4'", "pin 4 is 5 V power"},
				    {"'pin6'", "pin 6 is ground"},
				    {"'pin41'", "no pin 41"},
				    {"'pin7'", "used twice"},
				    {"28", "is GPIO1: write \"pin28\""},
				    {"'39'", "\"pin39\" would be ground"},
				    {"5\nbacklight = 53", "GPIO53 is not on"}})
		EXPECT_THAT(error_of([&] { clock(refused.first); }), HasSubstr(refused.second));
}

TEST(Config, ANoBreakSpaceIsASpaceOutsideStrings)
{
	EXPECT_EQ(
		panel_config("\u00a0chip\u00a0=\u202f'tm1637' # it's\n\u200btext\u3000= 'a\u00a0b'")
			.text,
		"a\u00a0b");
}

TEST(Config, AClockSettingPointsToTheStatusService)
{
	EXPECT_THAT(error_of([] { panel_config("chip = 'tm1637'\nclock = '%H:%M'"); }),
		    HasSubstr("segmentd-status"));
}

TEST(Config, BusesAndTheChipsThatCannotWorkOnThem)
{
	const auto node = [](const std::string &settings) {
		return panel_config(settings).modules.at(0).bus.value_or(KernelBus{}).name;
	};

	EXPECT_EQ(node("chip = 'tm1650'\ni2c = 1"), "/dev/i2c-1");
	EXPECT_EQ(node("chip = 'tm1650'\ni2c = 'i2c-gpio'"), "i2c-gpio");
	EXPECT_EQ(node("chip = 'tm1638'\nspi = 'spidev0.1'"), "/dev/spidev0.1");
	for (const auto &refused :
	     {std::pair{"chip = 'tm1637'\ni2c = 1", "no address and no strobe; give it lines"},
	      {"chip = 'ht1621'\nspi = 'spidev0.0'", "not whole bytes"},
	      {"chip = 'ch455'\ni2c = 1", "gives no ACK"},
	      {"chip = 'ht16k33'\naddress = 70", "from 0x70 to 0x77"},
	      {"chip = 'tm1650'\naddress = 0x70", "no address to choose"},
	      {"chip = 'ht16k33'\ni2c = 1\n[panel.q]\nchip = 'ht16k33'\ni2c = 1",
	       "address 0x70 of"},
	      {"chip = 'ht16k33'\nclk = 1\ndio = 2\n[panel.q]\nchip = 'ht16k33'\nclk = 1\ndio = 2",
	       "has address 0x70 too"},
	      {"chip = 'max7219'\nmodules = 5", "from 1 to 4"},
	      {"chip = 'max7219'\ndigits = [8]", "with modules = 1"},
	      {"chip = 'tm1638'\nmodules = 2", "cannot be cascaded"},
	      {"chip = 'ht1622'\nbias = '1/3'", "fixed bias"},
	      {"chip = 'tm1638'\ni2c = 1", R"(give it lines, or "spi")"},
	      {"chip = 'tm1650'\nspi = 'spidev0.0'", R"(give it lines, or "i2c")"},
	      {"chip = 'tm1650'\ni2c = 1\nclk = 3", R"("clk" cannot stand beside "i2c")"},
	      {"chip = 'tm1638'\nspi = 'zero'", "needs a node"},
	      {"chip = 'tm1650'\ni2c = 1\n[panel.q]\nchip = 'fd655'\ni2c = '/dev/i2c-1'",
	       R"(address 0x24 of "/dev/i2c-1" is used twice)"},
	      {"chip = 'tm1638'\nspi = '/a'\n[panel.q]\nchip = 'tm1628'\nspi = '/a'",
	       "used twice"}})
		EXPECT_THAT(error_of([&] { node(refused.first); }), HasSubstr(refused.second));
}

} // namespace
} // namespace segmentd::test
