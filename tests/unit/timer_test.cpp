// SPDX-License-Identifier: MIT
/* Countdowns and elapsed times. */
#include "daemon/state/restore.h"
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

const std::string with_colon = "board = 'tm1637-clock'";
const std::string four_points = "board = 'tm1637-4digit'";
const std::string six_points = "chip = 'tm1637'";

TEST(Timer, AnElapsedTimeCountsUpAndIsRoundedDown)
{
	Glass glass(with_colon);

	glass.apply({.elapsed_ms = 59'500}, 10s);
	EXPECT_EQ(glass.read(10499ms), "00:59");
	EXPECT_EQ(glass.next, 10500ms);
	EXPECT_EQ(glass.read(10500ms), "01:00");
	EXPECT_EQ(glass.read(100min), "1h40");
	EXPECT_EQ(glass.read(400 * 24h), "400d");
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), never);
}

TEST(Timer, APauseHoldsItAndSchedulesNothing)
{
	Glass glass(with_colon);

	glass.apply({.countdown_ms = 10'000});
	glass.apply({.paused = true}, 2500ms);
	glass.apply({.paused = true}, 4s);
	EXPECT_EQ(glass.read(1h), "00:08");
	EXPECT_EQ(glass.next, Glass::for_ever);
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), never);
	glass.apply({.paused = false}, 1h);
	glass.apply({.paused = false}, 1h + 1s);
	EXPECT_EQ(glass.own.digits(0)->timer(Time(1h + 1s)), 6500ms);
	EXPECT_EQ(glass.own.next_ending(glass.at(0s)), Time(1h + 7500ms));

	glass.apply({.elapsed_ms = 3000, .paused = true}, 2h);
	EXPECT_EQ(glass.read(3h), "00:03");
	glass.apply({.elapsed_ms = 3000}, 3h);
	EXPECT_EQ(glass.read(3h + 1s), "00:04");
}

TEST(Timer, APauseWithNoTimerIsRefused)
{
	Glass glass("board = 'tm1621-two-row'");

	glass.apply({.field = "bottom", .countdown_ms = 5000});
	const SavedContent before = save(glass.own);
	for (const Update &update :
	     {Update{.paused = true}, Update{.field = "bottom", .text = "1", .paused = false},
	      Update{.field = "bottom", .paused = true, .forget = {"digits"}}})
		EXPECT_THAT(error_of([&] { glass.apply(update); }), HasSubstr("no timer"));
	EXPECT_EQ(save(glass.own), before);
}

TEST(Timer, ShowsTheDecimalsThatTheGlassHasRoomAndAPointFor)
{
	const std::vector<std::tuple<std::string, uint64_t, Duration, std::string, Duration>>
		cases = {{with_colon, 1, 5370ms, " 5_3", 30ms},
			 {with_colon, 2, 9870ms, "9_87", 10ms},
			 {with_colon, 2, 60s, "01:00", 1s},
			 {"board = 'ht16k33-4digit'", 1, 59900ms, " 59.9", 100ms},
			 {"board = 'tm1638-led-key'", 3, 71345ms, "01.11.345 ", 5ms},
			 {four_points, 1, 5370ms, "0.05.3", 30ms},
			 {four_points, 2, 5370ms, "0.05.3", 30ms},
			 {four_points, 1, 10min, "10.00", 1s},
			 {"board = 'ht1621-4digit'", 2, 12345ms, "12.34", 5ms},
			 {"board = 'tm1621-two-row'", 1, 59990ms, " 59.9|    ", 10ms},
			 {"board = 'tm1621-two-row'", 1, 60s, "0100|    ", 1s},
			 {"chip = 'tm1637'\ndigits = [1, 2, 3]", 1, 5370ms, " 5.3", 30ms},
			 {six_points, 32, 65379ms, "1.05.379", 1ms},
			 {six_points, 2, 1h, "1.00.00.0", 100ms},
			 {six_points, 2, 10h, "10h00 ", 1s},
			 {six_points, 1, 10h, "10.00.00", 1s},
			 {"board = 'ht1621-6digit'", 1, 65379ms, " 01.05.3", 21ms}};

	for (const auto &[settings, decimals, time, picture, stands] : cases) {
		Glass glass(settings);

		glass.apply({.elapsed_ms = 0, .decimals = decimals});
		EXPECT_EQ(glass.read(time), picture) << settings;
		EXPECT_EQ(glass.next - time, stands) << picture;
	}
}

TEST(Timer, PadServesOnePlainNumber)
{
	Glass two("chip = 'tm1637'\ndigits = [1, 2]");
	Glass four(with_colon);

	two.apply({.countdown_ms = 5000, .pad = 2});
	EXPECT_EQ(two.read(), "05");
	two.apply({.elapsed_ms = 300'000, .pad = 32, .minutes = true});
	EXPECT_EQ(two.read(), "05");
	four.apply({.countdown_ms = 5300, .decimals = 1, .pad = 2});
	EXPECT_EQ(four.read(), "05_3");
}

TEST(Timer, ThousandthsAreDrawnEachTenMilliseconds)
{
	Glass glass(six_points);

	glass.apply({.countdown_ms = 1000, .decimals = 3});
	for (Duration time = 0s; time < 1s; time += 10ms) {
		glass.read(time);
		EXPECT_EQ(glass.next, time + 10ms);
	}
	EXPECT_EQ(glass.read(1s), "0.00.000");
}

TEST(Timer, ACountdownWithTenthsShowsZeroOnlyAtItsEnd)
{
	Glass glass(four_points);

	glass.apply({.countdown_ms = 60'000, .decimals = 1});
	EXPECT_EQ(glass.read(1ms), "1.00.0");
	EXPECT_EQ(glass.read(100ms), "0.59.9");
	EXPECT_EQ(glass.read(60s - 1ns), "0.00.1");
	EXPECT_EQ(glass.read(60s), "0.00.0");
	EXPECT_EQ(glass.next, Glass::for_ever);
}

} // namespace
} // namespace segmentd::test
