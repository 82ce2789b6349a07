// SPDX-License-Identifier: MIT
/* Fields, blinking, bars and passes, through the stack of contents. */
#include <cmath>

#include "daemon/state/restore.h"
#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

const std::string two_rows = "board = 'tm1621-two-row'";

TEST(ReportedInputs, ComeOutRightOnTheShippedBoards)
{
	const std::string six = "board = 'ht1621-6digit'";
	const std::string four = "board = 'ht1621-4digit'";
	const std::string clock = "board = 'tm1637-clock'";
	const std::vector<std::tuple<std::string, Update, std::string>> reports = {
		{six, {.text = "3.141", .align = "right"}, "  3.141"},
		{six, {.text = "21.5°C", .align = "right"}, " 21.5°C"},
		{six, {.text = "0.00"}, "  0.00 "},
		{six, {.clock = "", .zone = "UTC"}, " 09.30 "},
		{six, {.clock = "%T", .zone = "UTC"}, "093000"},
		{six, {.countdown_ms = 3'700'000}, "010140"},
		{thermometer, {.text = "-0.9", .align = "right"}, " -0.9"},
		{thermometer, {.text = "72"}, " 72 "},
		{four, {.text = "23.5"}, "23.5 "},
		{four, {.text = "12.34"}, "12.34"},
		{two_rows, {.text = "21.5\n45.0"}, " 21.5| 45.0"},
		{"board = 'tm1637-4digit'\nrotate = true", {.clock = "", .zone = "UTC"}, "0930"},
		{clock, {.number = -0.3, .unit = "°"}, "-0_3"},
		{clock, {.countdown_ms = 36'000'000}, "10h "},
		{clock, {.text = "25°С"}, "25°C"},
		{clock, {.text = "ПН"}, "ПH  "},
		{clock, {.clock = "", .zone = "Asia/Tokyo"}, "18:30"},
	};

	for (const auto &[settings, update, picture] : reports) {
		Glass glass(settings);

		glass.apply(update);
		EXPECT_EQ(glass.read(), picture) << settings;
		EXPECT_GE(glass.next, 1s) << "it must stand still";
	}
}

TEST(Fields, EachScrollsAndBlinksByItself)
{
	Glass glass(two_rows);

	glass.apply({.text = "123456\n7"});
	EXPECT_EQ(glass.read(900ms), "2345|7   ");
	glass.apply({.text = "123456\n1"}, 900ms);
	glass.apply({.field = "bottom", .blink_ms = 100}, 900ms);
	EXPECT_EQ(glass.read(900ms), "2345|1   ");
	EXPECT_EQ(glass.read(1000ms), "2345|    ");
	EXPECT_EQ(glass.own.text(), "123456\n1");
}

TEST(Fields, CellsCoverAllDigitsUnlessAFieldIsNamed)
{
	Glass glass("chip = 'tm1637'\nfields = { mid = [2, 3], end = [6] }");

	glass.apply({.digits = Bytes{1, 2, 3, 4, 5, 6}, .blink_mask = 0b100010});
	EXPECT_EQ(glass.read(500ms), "{a}| {ab}|{c}{ac}| ");
	glass.apply({.field = "mid", .digits = Bytes{9}, .blink_mask = 0b10}, 500ms);
	EXPECT_EQ(glass.read(500ms), "{a}|{ad} |{c}{ac}| ");
	glass.apply({.number = 7.0}, 1s);
	EXPECT_EQ(glass.read(1s), "{a}| 7|{c}{ac}|1");
	EXPECT_THAT(error_of([&] { glass.apply({.field = "end", .digits = Bytes(2)}); }),
		    HasSubstr("field end has 1 digits"));
}

TEST(Fields, EachComesFromTheHighestLayerThatHasSetIt)
{
	Glass glass(two_rows);
	Content &below = glass.open(background);
	Content &above = glass.open(INT32_MIN);

	glass.apply(below, {.text = "1\n1", .icons = {{"rh", true}}});
	glass.apply({.field = "top", .text = "7", .icons = {{"rh", false}}});
	EXPECT_EQ(glass.read(), "7   |1   ");
	EXPECT_THAT(glass.icons(), IsEmpty());
	EXPECT_TRUE(glass.stack.is_visible(below));

	glass.apply(above, {.field = "bottom", .text = "4"});
	EXPECT_EQ(glass.read(), "7   |4   ");
	EXPECT_FALSE(glass.stack.is_visible(below));

	glass.apply({.forget = {"top", "rh"}});
	EXPECT_EQ(glass.read(), "1   |4   ");
	EXPECT_EQ(glass.icons(), Names{"rh"});

	glass.stack.notify("0", 1s, glass.at(0s));
	EXPECT_EQ(glass.read(), "0   |4   ");
}

TEST(Fields, OneThatIsNamedLikeSomethingElseCanBeForgottenAlone)
{
	Glass glass("chip = 'tm1637'\ndigits = [1, 2, 3]\nicons = { temp = [5, 1] }\n"
		    "fields = { digits = [1], temp = [2], other = [3] }");

	glass.apply({.text = "1\n2\n3", .icons = {{"temp", true}}});
	glass.apply({.forget = {"field:digits", "field:temp"}});
	EXPECT_EQ(glass.read(), " | |3");
	EXPECT_EQ(glass.icons(), Names{"temp"});
	glass.apply({.text = "1\n2\n3"});
	glass.apply({.forget = {"icon:temp"}});
	EXPECT_THAT(glass.icons(), IsEmpty());
	glass.apply({.forget = {"other"}});
	EXPECT_THAT(restore(glass.own, save(glass.own), glass.at(0s)), IsEmpty());
	EXPECT_EQ(glass.read(), "1|2| ");
	EXPECT_THAT(error_of([&] { glass.apply({.forget = {"bar:temp"}}); }),
		    HasSubstr(R"(no "bar:temp" to forget)"));
}

TEST(Fields, ClocksOfTwoZonesAndLocalesStandSideBySide)
{
	Glass glass(two_rows);

	glass.apply({.field = "top", .clock = "%H%M", .zone = "Asia/Kolkata"});
	glass.apply({.field = "bottom",
		     .clock = "%a",
		     .zone = "Pacific/Honolulu",
		     .locale = "de_DE.UTF-8"});
	EXPECT_EQ(glass.read(), "1500|5o  ");
}

TEST(Blinking, APointThatStandsInForAColonBlinks)
{
	Glass glass("board = 'ht1621-6digit'");

	glass.apply({.clock = "", .zone = "UTC", .blink_colon = true});
	EXPECT_EQ(glass.read(499ms), " 09.30 ");
	EXPECT_EQ(glass.read(500ms), " 0930 ");
}

TEST(Blinking, GoesOnThroughNewDigits)
{
	for (const bool in_one_call : {true, false}) {
		Glass glass("board = 'tm1637-clock'");

		for (int step = 0; step < 9; step++) {
			const Duration now = 1h + 250ms + step * 400ms;
			const std::string text = "88 " + std::to_string(step);

			if (!in_one_call)
				glass.apply({.text = text}, now);
			glass.apply({.text = in_one_call ? std::optional(text) : std::nullopt,
				     .blink_mask = 0b11},
				    now);
			EXPECT_EQ(glass.read(now)[0], step * 400 / 500 % 2 ? ' ' : '8') << step;
		}
	}
}

TEST(Blinking, BeginsAnewWhenAsked)
{
	Glass glass("board = 'tm1637-clock'");

	glass.apply({.text = "180", .blink_ms = 500});
	glass.apply({.text = "185", .blink_ms = 500, .blink_restart = true}, 700ms);
	EXPECT_EQ(glass.read(1199ms), "185 ");
	glass.apply({.blink_restart = false}, 1200ms);
	EXPECT_EQ(glass.read(1200ms), "    ");
	glass.apply({.blink_restart = true}, 1300ms);
	EXPECT_EQ(glass.read(1799ms), "185 ");
	glass.apply({.clock = "", .zone = "UTC", .blink_ms = 500, .blink_restart = true}, 2600ms);
	EXPECT_EQ(glass.read(2600ms), "09:30");
}

TEST(Blinking, IconsBlinkOnlyWhileLitAndUntilTheSetIsReplaced)
{
	Glass glass(two_rows);

	glass.apply({.icons = {{"celsius", true}}, .blink_icons = Names{"rh"}});
	EXPECT_EQ(glass.icons(), Names{"celsius"});
	EXPECT_EQ(glass.next, Glass::for_ever);
	glass.apply({.icons = {{"rh", true}}});
	EXPECT_EQ(glass.icons(499ms), (Names{"celsius", "rh"}));
	EXPECT_EQ(glass.icons(500ms), Names{"celsius"});
	glass.apply({.blink_icons = Names{"celsius"}}, 500ms);
	EXPECT_EQ(glass.icons(500ms), Names{"rh"});
}

TEST(ShownText, IsWhatAPersonReads)
{
	const std::string points = "board = 'tm1637-4digit'";
	const std::string clock = "board = 'tm1637-clock'";
	const std::vector<std::tuple<std::string, Update, std::string>> cases = {
		{points, {}, "    "},
		{points, {.text = "SOS"}, "SOS "},
		{points, {.number = 21.46, .unit = "°", .blink_ms = 500}, "21.5°"},
		{points, {.text = "é℃漢"}, "e°C?"},
		{points, {.text = "ПН"}, "ПН  "},
		{points, {.text = "9:05"}, "9.05 "},
		{points, {.text = "Hel.lo"}, "el.lo"},
		{points, {.number = std::nan("")}, "----"},
		{points, {.digits = Bytes{0xed, 0x77, 0x80, 0x27}}, "5.? .7"},
		{points, {.text = "SO", .segments = {{{2, 7}, true}, {{3, 1}, true}}}, "S8? "},
		{clock, {.text = "9:05", .blink_colon = true}, " 9:05"},
		{clock, {.text = "21.5"}, "21_5"},
		{clock, {.icons = {{"colon", true}}, .blink_icons = Names{"colon"}}, "  :  "},
		{"board = 'ht1621-4digit'", {.text = "12:34"}, "12:34"},
		{starburst, {.cells = Cells{0x0c3f, 0x3f}}, "?0  "},
		{two_rows, {.field = "bottom", .text = "on"}, "    \non  "},
		{"chip = 'tm1637'\nfields = { mid = [2, 3] }", {.text = "7"}, "7 "},
		{"chip = 'ht1621'", {}, ""}};

	for (const auto &[settings, update, text] : cases) {
		Glass glass(settings);

		glass.apply(update);
		EXPECT_EQ(glass.stack.read(glass.at(900ms)), text);
	}
}

TEST(SharedDot, AColonThatIsOffLeavesThePoint)
{
	Glass glass("board = 'ht1621-4digit'");

	glass.apply({.text = "12.34", .icons = {{"colon", false}}});
	EXPECT_EQ(glass.read(), "12.34");
	glass.apply({.text = "12:34"});
	EXPECT_EQ(glass.read(), "1234");
}

TEST(Bars, LightTheirShareRoundedUpAndTheNewerOfIconAndBarWins)
{
	Glass glass("board = 'ht1621-6digit'");

	for (const auto &[percent, steps] :
	     {std::pair{0U, 0U}, {1, 1}, {33, 1}, {34, 2}, {67, 3}, {100, 3}}) {
		glass.apply({.bars = {{"battery", percent}}});
		EXPECT_EQ(glass.icons().size(), steps) << percent;
	}
	glass.apply({.icons = {{"battery1", false}}});
	EXPECT_EQ(glass.icons(), (Names{"battery2", "battery3"}));
	glass.apply({.bars = {{"battery", 10}}});
	EXPECT_EQ(glass.icons(), Names{"battery1"});
	EXPECT_THAT(error_of([&] {
			    glass.apply({.bars = {{"battery", 101}}});
		    }),
		    HasSubstr("from 0 to 100"));
}

TEST(Passes, ATextIsForgottenAfterThem)
{
	Glass glass("board = 'tm1637-clock'");
	Content &own = glass.own;

	/* A pass holds for 2 steps and moves for 6; it takes 4 more to come round. */
	glass.apply({.text = "123456", .scroll_ms = 100, .scroll_passes = 2});

	EXPECT_THAT(own.finish(glass.at(2s - 1ns)), IsEmpty());
	EXPECT_EQ(glass.read(2s - 1ns), "6   ");
	EXPECT_THAT(own.finish(glass.at(2s)), ElementsAre(Ending::scroll));
	EXPECT_FALSE(own.digits(0));
	glass.apply({.text = "12", .scroll_ms = 100, .scroll_passes = 2}, 3s);
	EXPECT_EQ(own.next_ending(glass.at(0s)), Time(3600ms));
	glass.apply(
		{.text = std::string(4096, '1'), .scroll_ms = 86'400'000, .scroll_passes = 65535});
	EXPECT_EQ(own.next_ending(glass.at(0s)), never);
}

TEST(Passes, CountFromTheNewerCall)
{
	Glass glass("board = 'tm1637-4digit'");

	/* What fits stays for 2 steps and 4 more, of 300 ms each. */
	glass.apply({.text = "21.5", .scroll_passes = 1});
	glass.apply({.text = "21.5", .scroll_passes = 1}, 1600ms);
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), Time(3400ms));
	glass.apply({.scroll_passes = 1}, 2s);
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), Time(3800ms));

	/* The round under way ends after 12 steps, and a whole pass takes 8 more. */
	glass.apply({.text = "123456", .scroll_ms = 100, .scroll_passes = 1}, 10s);
	glass.apply({.text = "123456", .scroll_ms = 100, .scroll_passes = 1}, 10700ms);
	EXPECT_EQ(glass.read(10700ms), "6   ");
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), Time(12s));
}

TEST(Passes, DoNotEndATimer)
{
	Glass glass("board = 'tm1637-clock'");

	glass.apply({.countdown_ms = 60'000, .scroll_passes = 1});
	glass.apply({.scroll_passes = 2}, 5s);
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), Time(60s));
	EXPECT_THAT(glass.own.finish(glass.at(99s)), ElementsAre(Ending::countdown));
	EXPECT_EQ(glass.read(99s), "00:00");
}

TEST(Passes, AClocksAreMeasuredOnTodaysText)
{
	Glass glass("board = 'ht1622-10char'");

	/* "5 January" fits, and "21 December" takes 2 steps and 11 more. */
	glass.apply({.clock = "%-d %B", .zone = "UTC"});
	EXPECT_EQ(glass.own.digits(0)->pass_time(glass.at(0s)), 0s);
	EXPECT_EQ(glass.own.digits(0)->pass_time(glass.at(350 * 24h)), 13 * 300ms);
}

TEST(Scrolling, GoesOnThroughATextThatDiffersOnlyInItsNumbers)
{
	for (const bool as_notice : {false, true}) {
		Glass glass("board = 'tm1637-4digit'");
		const auto show = [&](const std::string &text, Duration time) {
			if (as_notice)
				glass.stack.notify(text, 2s, glass.at(time));
			else
				glass.apply({.text = text}, time);
			return glass.read(time);
		};

		EXPECT_EQ(show("t 9:59:58", 0s), "t 9.5");
		EXPECT_EQ(show("t 9:59:59", 1s), " 9.59.");
		EXPECT_EQ(show("t 10:00:00", 1800ms), "00.00");
		EXPECT_EQ(show("t 10:00:00", 2100ms), "0.00 ");
		EXPECT_EQ(show("P 10:00:01", 2200ms), "P 10.");
	}
}

TEST(Passes, ANoticeLastsUntilItsEndHasBeenShown)
{
	Glass glass("board = 'tm1637-4digit'");

	glass.stack.notify("192.168.1.105", 2s, glass.at(0s));
	EXPECT_EQ(glass.stack.notice_end(), Time(3600ms));
	EXPECT_EQ(glass.read(2400ms), "1.105");
	glass.stack.notify("192.168.1.105", 9s, glass.at(0s));
	EXPECT_EQ(glass.stack.notice_end(), Time(9s));
}

} // namespace
} // namespace segmentd::test
