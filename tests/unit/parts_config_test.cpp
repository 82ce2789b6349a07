// SPDX-License-Identifier: MIT
/* The settings for parts on the host. */
#include "lib/config/warnings.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

const std::string oven =
	"[panel.p]\nchip = 'tm1637'\nclk = 23\ndio = 24\nkeys.ok = [1, 1]\nicons.heat = [5, 8]\n";

TEST(PartsConfig, KeysKnobsAndLedsJoinTheBoard)
{
	const PanelConfig panel = parse_config(oven + R"(
host_keys = { power = "pin11", door = { line = 4, active = "high", gpiochip = 2 }, go = { input = "gpio-keys", code = "key_enter" } }
knobs = [{ a = 5, b = 6, left = "down", right = "up", edges = 2 }, { input = "rotary@11", left = "less", right = "more" }]
leds = { standby = 13 }
buzzer = { input = "pwm-beeper", hz = 4000 }
chords = { lock = ["ok", "power"] })",
					       {"t.toml"})
					  .at(0);

	EXPECT_THAT(names_of(panel.board.keys),
		    ElementsAre("ok", "power", "door", "go", "down", "up", "less", "more", "lock"));
	EXPECT_THAT(names_of(panel.board.icons), ElementsAre("heat", "standby"));
	EXPECT_THAT(panel.parts.at(0).lines, ElementsAre(HostLine{"", 17U, false}));
	EXPECT_THAT(panel.parts.at(1).lines, ElementsAre(HostLine{"gpiochip2", 4U, true}));
	EXPECT_EQ(panel.parts.at(2).keycode, 28U);
	EXPECT_EQ(panel.parts.at(3).edges_a_detent, 2U);
	EXPECT_THAT(panel.parts.at(5).lines, ElementsAre(HostLine{"", 13U, true}));
	EXPECT_EQ(panel.parts.at(6).hertz, 4000U);
}

TEST(PartsConfig, HostKeysAloneScanNoChip)
{
	EXPECT_FALSE(panel_config("chip = 'tm1637'\nhost_keys.a = 1").board.setup(0).scans_keys);
}

TEST(PartsConfig, NoNameGivesACodeThatLogindActsOn)
{
	const Board board =
		panel_config("chip = 'tm1638'\nkeys = { Power = [1, 1], a = [1, 2], up = [1, 3] }\n"
			     "rename.a = 'sleep'\nhost_keys.suspend = 5\nchords.power2 = ['up', "
			     "'Power']\n"
			     "gestures.restart = { hold = 'up', ms = 900 }\nuinput = true")
			.board;

	for (const Key &key : board.keys)
		EXPECT_EQ(key.keycode, key.name == "up" ? 103U : 0U) << key.name;
}

TEST(PartsConfig, AKeyThatLogindAlsoReadsIsWarnedOfUnlessItsDeviceIsGrabbed)
{
	const auto warnings = [](const std::string &keys) {
		return warnings_about(parse_config(oven + keys, {"t.toml"}).at(0));
	};
	const std::string off = "host_keys.off = { input = 'k', code = 'KEY_POWER' }\n";

	EXPECT_THAT(warnings(off),
		    ElementsAre(AllOf(HasSubstr("tap on off"), HasSubstr("grab = true"))));
	EXPECT_THAT(warnings("host_keys.lid = { input = 'k', code = 'SW_LID', grab = true }"),
		    ElementsAre(HasSubstr("HandleLidSwitch=ignore")));
	EXPECT_THAT(warnings(off + "host_keys.a = { input = 'k', code = 'KEY_A', grab = true }"),
		    IsEmpty());
	EXPECT_THAT(warnings("host_keys.power = 5"), IsEmpty());
}

TEST(PartsConfig, AnErrorHasItsFileLineAndCause)
{
	const std::string knob = "knobs = [{ a = 5, b = 6, left = 'l', right = 'r'";
	const std::vector<std::pair<std::string, std::string>> cases = {
		{"host_keys.a = 'pin16'", R"(:7: line 23 is used twice: it is also "clk")"},
		{"leds.a = 5\nbuzzer = 'GPIO5'", ":8: line GPIO5 is used twice: it is also LED a"},
		{"buzzer = 5\n[panel.q]\nchip = 'tm1637'\nclk = 5\ndio = 6",
		 ":10: line 5 is used twice: it is also the buzzer"},
		{"knobs = [{ a = 5, b = 5, left = 'l', right = 'r' }]", ":7: line 5 is used twice"},
		{"host_keys.ok = 5", R"(:7: the name "ok" is used twice)"},
		{"knobs = [{ a = 5, b = 6, left = 'l', right = 'l' }]",
		 R"(the name "l" is used twice)"},
		{"leds.heat = 5", R"(:7: the name "heat" is used twice)"},
		{"host_keys.a = { input = 'k', code = 'KEY_NOPE' }",
		 R"(:7: unknown key code "KEY_NOPE")"},
		{"host_keys.a = { input = 'k' }", R"("code" is missing)"},
		{"host_keys.a = { input = 'k', code = 'KEY_A' }\nhost_keys.b = { input = 'k', code "
		 "= 'KEY_A' }",
		 R"(:8: input "k" is used twice)"},
		{"host_keys.a = { input = 'k', code = 'KEY_A', grab = true }\n[panel.q]\nchip = "
		 "'tm1637'\nclk = 5\ndio = 6\nhost_keys.b = { input = 'k', code = 'KEY_B' }",
		 R"(:12: input "k" is also panel "p"'s)"},
		{"host_keys.a = { input = 'segmentd p', code = 'KEY_A' }", "own input devices"},
		{"host_keys.a = { line = 5, active = 'up' }", R"("high" or "low")"},
		{"leds.a = { led = '../../block/sda' }",
		 ":7: \"led\" needs a name in /sys/class/leds"},
		{"leds.a = { led = 'x' }\nleds.b = { led = 'x' }", R"(:8: LED "x" is used twice)"},
		{"leds.a = { led = 'x', line = 5 }", R"(unknown setting "line")"},
		{"leds.a = 40", "GPIO40 is not on the Raspberry Pi's header"},
		{knob + ", edges = 3 }]", "1, 2 or 4"},
		{knob + " }]\nchords.c = ['ok', 'l']", ":8: a knob cannot be held"},
		{"buzzer = { line = 5, hz = 2000 }", R"(unknown setting "hz")"},
		{"key_beep_ms = 15", R"(:7: "key_beep_ms" needs a "buzzer")"}};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] { parse_config(oven + each.first, {"t.toml"}); }),
			    HasSubstr(each.second));
}

} // namespace
} // namespace segmentd::test
