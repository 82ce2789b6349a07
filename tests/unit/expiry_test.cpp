// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

class Expiry : public testing::Test, protected Glass {
protected:
	Expiry() : Glass("board = 'tm1621-two-row'\nbars = { fuel = [[0, 0], [1, 0]] }") {}

	std::string after(Duration time)
	{
		endings = own.finish(at(time));
		return read(time);
	}

	std::vector<Ending> endings;
};

TEST_F(Expiry, DigitsGoBackToWhatLiesBelow)
{
	apply(open(background), {.text = "8"});
	apply({.number = 21.5, .expires_ms = 1000});
	EXPECT_EQ(after(1s - 1ns), " 21.5|    ");
	EXPECT_EQ(next, for_ever);
	EXPECT_EQ(own.next_ending(at(0s)), Time(1s));
	EXPECT_EQ(after(1s), "8   |    ");
	EXPECT_THAT(endings, ElementsAre(Ending::expiry));
	EXPECT_EQ(own.next_ending(at(0s)), never);
}

TEST_F(Expiry, TheExpiredTextTakesTheirPlaceAndStays)
{
	apply({.field = "bottom",
	       .number = 4.0,
	       .blink_ms = 500,
	       .expires_ms = 10,
	       .expired_text = "--"});
	EXPECT_EQ(after(500ms), "    |  --");
	EXPECT_EQ(after(1h), "    |  --");
	EXPECT_THAT(endings, IsEmpty());
	apply({.text = "1\n2", .expires_ms = 10, .expired_text = "-"}, 2h);
	EXPECT_EQ(after(3h), "-   |-   ");
	apply({.text = "1\n2", .expires_ms = 10, .expired_text = "E\nF"}, 3h);
	EXPECT_EQ(after(4h), "E   |F   ");
}

TEST_F(Expiry, EachThingExpiresUnlessItIsSetAgain)
{
	apply({.text = "1\n2",
	       .expires_ms = 1000,
	       .icons = {{"celsius", true}, {"rh", true}},
	       .segments = {{{3, 3}, true}},
	       .bars = {{"fuel", 100}},
	       .blink_icons = Names{"rh"}});
	apply({.field = "bottom", .text = "3", .icons = {{"celsius", true}}}, 500ms);
	apply({.expires_ms = 1000, .bars = {{"fuel", 50}}}, 500ms);
	EXPECT_EQ(after(1s), "    |3   ");
	EXPECT_EQ(icons(1s), Names{"celsius"});
	EXPECT_THAT(own.blinking_icons(), IsEmpty());
	EXPECT_FALSE(board.is_lit(ram(1s), {{3, 3}}));
	EXPECT_EQ(board.read_bars(ram(1s)).at("fuel"), 1U);
	EXPECT_EQ(after(1500ms), "    |3   ");
	EXPECT_EQ(board.read_bars(ram(1500ms)).at("fuel"), 0U);
}

TEST_F(Expiry, AwakeExpiresUnannouncedAndCanBeForgotten)
{
	apply({.expires_ms = 1000, .awake = true});
	EXPECT_TRUE(stack.is_held_awake());
	after(1s);
	EXPECT_FALSE(stack.is_held_awake());
	EXPECT_THAT(endings, IsEmpty());
	apply({.awake = true});
	apply({.forget = {"awake"}});
	EXPECT_FALSE(stack.is_held_awake());
}

TEST_F(Expiry, SleepCountsForItWhileTimersStandStill)
{
	const auto after_sleep = [&](Duration slept) { return Now(Time(1s), wall, slept); };

	apply({.field = "top", .text = "21", .expires_ms = 60'000, .icons = {{"rh", true}}});
	apply({.field = "bottom", .countdown_ms = 30'000});
	EXPECT_EQ(own.next_ending(after_sleep(50s)), Time(10s));
	EXPECT_THAT(own.finish(after_sleep(58s)), IsEmpty());
	EXPECT_THAT(own.finish(after_sleep(1h)), ElementsAre(Ending::expiry));
	EXPECT_FALSE(own.digits_of("top"));
	EXPECT_THAT(own.lit_icons(), IsEmpty());
	EXPECT_EQ(own.digits_of("bottom")->timer(Time(1s)), 29s);
}

TEST_F(Expiry, AnUpdateThatHasWaitedCountsFromWhenItWasAskedFor)
{
	apply({.countdown_ms = 60'000, .expires_ms = 30'000, .age_ms = 10'000}, 1s);
	EXPECT_EQ(own.digits(0)->timer(Time(1s)), 50s);
	EXPECT_EQ(own.next_ending(at(1s)), Time(21s));
	apply({.paused = true, .age_ms = 4000}, 1s);
	EXPECT_EQ(own.digits(0)->timer(Time(9s)), 54s);
	apply({.paused = false, .age_ms = 1000}, 1s);
	EXPECT_EQ(own.digits(0)->timer(Time(1s)), 53s);
	apply({.paused = true, .age_ms = 3'600'000}, 1s);
	EXPECT_EQ(own.digits(0)->timer(Time(1s)), 60s);
}

TEST_F(Expiry, OptionsLeaveItAndExpiresAloneRenewsIt)
{
	EXPECT_THAT(error_of([&] { apply({.expires_ms = 1000}); }), HasSubstr("no digits"));
	apply({.text = "1", .expires_ms = 1000, .expired_text = "-"});
	apply({.align = "right"}, 500ms);
	EXPECT_EQ(own.next_ending(at(0s)), Time(1s));
	apply({.expires_ms = 1000}, 900ms);
	EXPECT_EQ(after(1899ms), "   1|    ");
	EXPECT_EQ(after(1900ms), "   -|    ");
}

TEST_F(Expiry, ACountdownThatExpiresFirstNeverFinishes)
{
	apply({.countdown_ms = 2000, .expires_ms = 1000});
	EXPECT_EQ(after(1h), "    |    ");
	EXPECT_THAT(endings, ElementsAre(Ending::expiry));
	apply({.countdown_ms = 1000, .expires_ms = 2000}, 1h);
	EXPECT_EQ(after(2h), "    |    ");
	EXPECT_THAT(endings, ElementsAre(Ending::countdown, Ending::expiry));
}

} // namespace
} // namespace segmentd::test
