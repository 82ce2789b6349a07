// SPDX-License-Identifier: MIT
/* Fields, blinking, bars and passes, through the stack of contents. */
#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"

namespace segmentd::test {
namespace {

/* 2026-01-05 09:30:00 UTC. */
constexpr Duration half_past_nine = 1767605400s;

struct Glass {
	explicit Glass(const std::string &settings) : board(panel_config(settings).board) {}

	void apply(const Update &update, Time now = 0s) { stack.own().apply(update, now); }

	Ram ram(Time now)
	{
		next = never;
		return stack.compose({now, half_past_nine + now}, next);
	}

	Bytes cells(Time now = 0s) { return to_bytes(board.read_digits(ram(now))); }
	Names icons(Time now = 0s) { return board.read_icons(ram(now)); }

	const Board board;
	Stack stack{board};
	Time next = never;
};

const std::string two_rows = "board = 'tm1621-two-row'";

TEST(ReportedInputs, ComeOutRightOnTheShippedBoards)
{
	const std::string six = "board = 'ht1621-6digit'";
	const std::string four = "board = 'ht1621-4digit'";
	const std::string clock = "board = 'tm1637-clock'";
	const std::vector<std::tuple<std::string, Update, Bytes>> reports = {
		{six, {.text = "3.141", .align = "right"}, {0, 0, 0xcf, 0x06, 0x66, 0x06}},
		{six, {.text = "21.5°C", .align = "right"}, {0, 0x5b, 0x86, 0x6d, 0x63, 0x39}},
		{six, {.text = "0.00"}, {0, 0, 0xbf, 0x3f, 0x3f, 0}},
		{six, {.clock = "", .zone = "UTC"}, {0, 0x3f, 0xef, 0x4f, 0x3f, 0}},
		{six, {.clock = "%T", .zone = "UTC"}, {0x3f, 0x6f, 0x4f, 0xbf, 0x3f, 0x3f}},
		{six, {.countdown_ms = 3'700'000}, {0x3f, 0x06, 0x3f, 0x86, 0x66, 0x3f}},
		{thermometer, {.text = "-0.9", .align = "right"}, {0, 0x40, 0xbf, 0x6f}},
		{thermometer, {.text = "72"}, {0, 0x07, 0x5b, 0}},
		{four, {.text = "23.5"}, {0x5b, 0xcf, 0x6d, 0}},
		{four, {.text = "12.34"}, {0x06, 0xdb, 0x4f, 0x66}},
		{two_rows, {.text = "21.5\n45.0"}, {0, 0x5b, 0x86, 0x6d, 0, 0x66, 0xed, 0x3f}},
		{"board = 'tm1637-4digit'\nrotate = true",
		 {.clock = "", .zone = "UTC"},
		 {0x3f, 0x6f, 0x4f, 0x3f}},
		{clock, {.number = -0.3, .unit = "°"}, {0, 0, 0x3f, 0x63}},
		{clock, {.countdown_ms = 36'000'000}, {0x06, 0x3f, 0x74, 0}},
		{clock, {.text = "25°С"}, {0x5b, 0x6d, 0x63, 0x39}},
		{clock, {.text = "ПН"}, {0x37, 0x76, 0, 0}},
		{clock, {.clock = "", .zone = "Asia/Tokyo"}, {0x06, 0x7f, 0x4f, 0x3f}},
	};

	for (const auto &[settings, update, cells] : reports) {
		Glass glass(settings);

		glass.apply(update);
		EXPECT_EQ(glass.cells(), cells) << settings;
		EXPECT_GE(glass.next, 1s) << "it must stand still";
	}
}

TEST(Fields, EachScrollsAndBlinksByItself)
{
	Glass glass(two_rows);

	glass.apply({.text = "123456\n7"});
	EXPECT_EQ(glass.cells(900ms), (Bytes{0x5b, 0x4f, 0x66, 0x6d, 0x07, 0, 0, 0}));
	glass.apply({.text = "123456\n1"}, 900ms);
	glass.apply({.field = "bottom", .blink_ms = 100}, 900ms);
	EXPECT_EQ(glass.cells(900ms), (Bytes{0x5b, 0x4f, 0x66, 0x6d, 0x06, 0, 0, 0}));
	EXPECT_EQ(glass.cells(1000ms), (Bytes{0x5b, 0x4f, 0x66, 0x6d, 0, 0, 0, 0}));
	EXPECT_EQ(glass.stack.own().text(), "123456\n1");
}

TEST(Fields, CellsCoverAllDigitsUnlessAFieldIsNamed)
{
	Glass glass("chip = 'tm1637'\nfields = { mid = [2, 3], end = [6] }");

	glass.apply({.digits = Bytes{1, 2, 3, 4, 5, 6}, .blink_mask = 0b100010});
	EXPECT_EQ(glass.cells(500ms), (Bytes{1, 0, 3, 4, 5, 0}));
	glass.apply({.field = "mid", .digits = Bytes{9}, .blink_mask = 0b10}, 500ms);
	EXPECT_EQ(glass.cells(500ms), (Bytes{1, 9, 0, 4, 5, 0}));
	glass.apply({.number = 7.0}, 1s);
	EXPECT_EQ(glass.cells(1s), (Bytes{1, 0, 0x07, 4, 5, 6}));
	EXPECT_THAT(error_of([&] { glass.apply({.field = "end", .digits = Bytes(2)}); }),
		    HasSubstr("field end has 1 digits"));
}

TEST(Fields, EachComesFromTheHighestLayerThatHasSetIt)
{
	Glass glass(two_rows);
	const auto below = glass.stack.open(1, "a", background);
	const auto above = glass.stack.open(2, "a", INT32_MIN);
	const auto firsts = [&] { return Bytes{glass.cells()[0], glass.cells()[4]}; };

	below->content.apply({.text = "1\n1", .icons = {{"rh", true}}}, 0s);
	glass.apply({.field = "top", .text = "7", .icons = {{"rh", false}}});
	EXPECT_EQ(firsts(), (Bytes{0x07, 0x06}));
	EXPECT_THAT(glass.icons(), IsEmpty());
	EXPECT_TRUE(glass.stack.is_visible(below->content));
	above->content.apply({.field = "bottom", .text = "4"}, 0s);
	EXPECT_EQ(firsts(), (Bytes{0x07, 0x66}));
	EXPECT_FALSE(glass.stack.is_visible(below->content));
	glass.apply({.forget = {"top", "rh"}});
	EXPECT_EQ(firsts(), (Bytes{0x06, 0x66}));
	EXPECT_EQ(glass.icons(), Names{"rh"});
	glass.stack.notify("0", 1s, 0s);
	EXPECT_EQ(firsts(), (Bytes{0x3f, 0x66}));
}

TEST(Fields, ClocksOfTwoZonesAndLocalesStandSideBySide)
{
	Glass glass(two_rows);

	glass.apply({.field = "top", .clock = "%H%M", .zone = "Asia/Kolkata"});
	glass.apply({.field = "bottom",
		     .clock = "%a",
		     .zone = "Pacific/Honolulu",
		     .locale = "de_DE.UTF-8"});
	EXPECT_EQ(glass.cells(), (Bytes{0x06, 0x6d, 0x3f, 0x3f, 0x6d, 0x5c, 0, 0}));
}

TEST(Blinking, APointThatStandsInForAColonBlinks)
{
	Glass glass("board = 'ht1621-6digit'");

	glass.apply({.clock = "", .zone = "UTC", .blink_colon = true});
	EXPECT_EQ(glass.cells(499ms), (Bytes{0, 0x3f, 0xef, 0x4f, 0x3f, 0}));
	EXPECT_EQ(glass.cells(500ms), (Bytes{0, 0x3f, 0x6f, 0x4f, 0x3f, 0}));
}

TEST(Blinking, GoesOnThroughNewDigits)
{
	for (const bool in_one_call : {true, false}) {
		Glass glass("board = 'tm1637-clock'");

		for (int step = 0; step < 9; step++) {
			const Time now = 1h + 250ms + step * 400ms;
			const std::string text = "88 " + std::to_string(step);

			if (!in_one_call)
				glass.apply({.text = text}, now);
			glass.apply({.text = in_one_call ? std::optional(text) : std::nullopt,
				     .blink_mask = 0b11},
				    now);
			EXPECT_EQ(glass.cells(now)[0], step * 400 / 500 % 2 ? 0 : 0x7f) << step;
		}
	}
}

TEST(Blinking, IconsBlinkOnlyWhileLitAndUntilTheSetIsReplaced)
{
	Glass glass(two_rows);

	glass.apply({.icons = {{"celsius", true}}, .blink_icons = Names{"rh"}});
	EXPECT_EQ(glass.icons(), Names{"celsius"});
	EXPECT_EQ(glass.next, never);
	glass.apply({.icons = {{"rh", true}}});
	EXPECT_EQ(glass.icons(499ms), (Names{"celsius", "rh"}));
	EXPECT_EQ(glass.icons(500ms), Names{"celsius"});
	glass.apply({.blink_icons = Names{"celsius"}}, 500ms);
	EXPECT_EQ(glass.icons(500ms), Names{"rh"});
}

TEST(SharedDot, AColonThatIsOffLeavesThePoint)
{
	Glass glass("board = 'ht1621-4digit'");

	glass.apply({.text = "12.34", .icons = {{"colon", false}}});
	EXPECT_EQ(glass.cells()[1], 0xdb);
	glass.apply({.text = "12:34"});
	EXPECT_EQ(glass.cells()[1], 0x5b);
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
	Content &own = glass.stack.own();

	/* A pass holds for 2 steps and moves for 6; it takes 4 more to come round. */
	glass.apply({.text = "123456", .scroll_ms = 100, .scroll_passes = 2});
	glass.apply({.text = "123456", .scroll_ms = 100, .scroll_passes = 2}, 1s);
	EXPECT_THAT(own.finish(2s - 1ns), IsEmpty());
	EXPECT_EQ(glass.cells(2s - 1ns), (Bytes{0x7d, 0, 0, 0}));
	EXPECT_THAT(own.finish(2s), ElementsAre(Ending::scroll));
	EXPECT_FALSE(own.covers(0));
	glass.apply({.text = "12", .scroll_ms = 100, .scroll_passes = 2}, 3s);
	EXPECT_EQ(own.next_ending(), 3600ms);
	glass.apply(
		{.text = std::string(4096, '1'), .scroll_ms = 86'400'000, .scroll_passes = 65535});
	EXPECT_EQ(own.next_ending(), never);
}

TEST(Passes, ANoticeLastsUntilItsEndHasBeenShown)
{
	Glass glass("board = 'tm1637-4digit'");

	glass.stack.notify("192.168.1.105", 2s, 0s);
	EXPECT_EQ(glass.stack.expiry(), 3600ms);
	EXPECT_EQ(glass.cells(2400ms), (Bytes{0x86, 0x06, 0x3f, 0x6d}));
	glass.stack.notify("192.168.1.105", 9s, 0s);
	EXPECT_EQ(glass.stack.expiry(), 9s);
}

} // namespace
} // namespace segmentd::test
