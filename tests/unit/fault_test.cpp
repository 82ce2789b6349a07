// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

constexpr Duration pi_4_call = 1150ns;
constexpr Duration pi_zero_call = 16us;

/* One chip of each family that has keys, with a key named "key". */
class Faults : public testing::TestWithParam<std::string> {
protected:
	static std::string settings()
	{
		return "chip = '" + GetParam() +
		       "'\nkeys = { key = [2, 2], other = [2, 1] }\ntext = '12'\n"
		       "long_ms = 0\nrepeat_ms = 0\ndouble_ms = 0\n";
	}

	static double cpu_share(Bench &bench, Duration time)
	{
		const Duration before = bench.clock.cpu_time();

		bench.run_for(time);
		return static_cast<double>((bench.clock.cpu_time() - before).count()) /
		       static_cast<double>(time.count());
	}
};

TEST_P(Faults, AnOutageIsNamedReleasesKeysAndEndsWithTheNewestContent)
{
	std::vector<std::pair<std::string, std::string>> outages = {
		{"unplug", "the chip does not"},
		{"stuck-low=dio", "the data line is stuck low"},
		{"stuck-high=dio", "the data line is stuck high"},
		{"stuck-low=clk", "the clock line is stuck low"},
		{"stuck-high=clk", "the clock line is stuck high"},
		{"gpio-error", "Input/output error"},
		{"busy", "busy"},
	};

	if (find_chip(GetParam())->has_select())
		outages.insert(outages.end(), {{"stuck-low=stb", "strobe line is stuck low"},
					       {"stuck-high=stb", "strobe line is stuck high"}});
	for (const auto &[fault, reason] : outages) {
		SCOPED_TRACE(fault);
		Bench bench(settings(), pi_4_call);

		bench.set_key("key", true);
		bench.run_for(70ms);
		bench.module.inject(fault);
		ASSERT_TRUE(bench.run_until([&] { return bench.state() == State::offline; }, 1s));
		EXPECT_THAT(bench.panel->status().fault, HasSubstr(reason));
		EXPECT_THAT(bench.take_events(), ElementsAre("key press", "key release"));

		const uint64_t calls = bench.statistic("gpio_calls");

		bench.show({.text = "34"});
		bench.run_for(10s);
		EXPECT_LT(bench.statistic("gpio_calls") - calls, 10'000U)
			<< "a tenth of what scanning takes";

		bench.set_key("key", false);
		bench.module.inject("none");
		ASSERT_TRUE(bench.run_until([&] { return bench.state() == State::online; }, 1s));
		EXPECT_EQ(bench.lit_cells()[1], 0x66);
		EXPECT_EQ(bench.panel->status().fault, "");
		EXPECT_THAT(bench.take_events(), IsEmpty());
	}
}

TEST_P(Faults, TheDisplayGoesOnWhenTheKeysFail)
{
	for (const char *fault :
	     {"dead-keys=c1", GetParam() == "sm1617" ? "dead-keys=00" : "dead-keys=ff"}) {
		Bench bench(settings(), pi_4_call);

		SCOPED_TRACE(fault);
		bench.set_key("key", true);
		bench.run_for(70ms);
		bench.module.inject(fault);
		bench.run_for(200ms);
		EXPECT_THAT(bench.panel->status().fault, HasSubstr("key scans"));
		EXPECT_THAT(bench.take_events(), ElementsAre("key press", "key release"));
		bench.show({.text = "34"});
		bench.run_for(20ms);
		EXPECT_EQ(bench.lit_cells()[1], 0x66);
		bench.module.inject("brownout");
		bench.run_for(1100ms);
		EXPECT_EQ(bench.lit_cells()[1], 0x66);
		bench.module.inject("none");
		bench.run_for(600ms);
		EXPECT_EQ(bench.panel->status().fault, "");
		EXPECT_THAT(bench.take_events(), ElementsAre("key press"));
	}
}

TEST_P(Faults, AFlippedBitMakesNoEvent)
{
	Bench bench(settings(), pi_4_call);

	for (const bool held : {false, true}) {
		bench.set_key("key", held);
		bench.run_for(70ms);
		bench.take_events();
		for (int flips = 0; flips < 200; flips++) {
			bench.module.inject("flip");
			/* This is no multiple of the poll period, so flips also meet full scans. */
			bench.run_for(23ms);
		}
		EXPECT_THAT(bench.take_events(), IsEmpty());
	}
	EXPECT_GT(bench.statistic("rejected_scans"), 0U);
}

TEST_P(Faults, ABouncingTapIsOnePressAndOneRelease)
{
	const Duration own_scan = GetParam() == "cms1650s" ? 40ms : 0ms;
	Bench bench(settings(), pi_4_call);

	bench.module.inject("bounce=10");
	for (int tap = 0; tap < 300; tap++) {
		bench.set_key("key", true);
		bench.run_for(30ms + own_scan);
		bench.set_key("key", false);
		bench.run_for(60ms + own_scan + tap * 37us);
		ASSERT_THAT(bench.take_events(), ElementsAre("key press", "key release")) << tap;
	}
}

TEST_P(Faults, ALateKeyBitIsReadRight)
{
	Bench bench(settings());

	bench.module.inject("late-keys");
	bench.set_key("key", true);
	bench.run_for(100ms);
	EXPECT_THAT(bench.take_events(), ElementsAre("key press"));
}

TEST_P(Faults, ScansSpaceOutOnASlowHostOrLine)
{
	Bench slow_host(settings(), pi_zero_call);
	Bench slow_line(settings(), pi_4_call);
	Bench fast(settings(), pi_4_call);

	slow_line.module.inject("slow=100");
	EXPECT_LT(cpu_share(slow_host, 5s), 0.06);
	EXPECT_LT(cpu_share(slow_line, 5s), 0.06);
	fast.run_for(1s);
	EXPECT_EQ(fast.statistic("poll_period_ns"),
		  GetParam() == "cms1650s" ? 20'000'000U : 10'000'000U);
}

TEST_P(Faults, SlowsDownForASluggishChipAndSpeedsUpAfterAnOutage)
{
	Bench bench(settings() + "poll_ms = 100", pi_4_call);

	bench.sync();

	const uint64_t full_speed = bench.statistic("bit_time_ns");

	bench.module.inject("sluggish=10");
	bench.run_for(2s);
	bench.show({.text = "34"});
	EXPECT_EQ(bench.lit_cells()[1], 0x66);
	EXPECT_GE(bench.statistic("bit_time_ns"), 20'000U);
	bench.run_for(5min);
	EXPECT_LT(bench.statistic("recoveries"), 6U) << "faster paces are tried ever more seldom";

	bench.module.inject("unplug");
	bench.run_for(1s);
	bench.module.inject("none");
	bench.run_for(1s);
	EXPECT_EQ(bench.statistic("bit_time_ns"), full_speed);
}

TEST_P(Faults, MeasuresAgainWhenASlowModuleReplacesAFastOne)
{
	Bench bench(settings(), pi_4_call);

	bench.sync();
	bench.module.inject("unplug");
	bench.run_for(1s);
	bench.module.inject("none");
	bench.module.inject("slow=330");
	bench.run_for(1s);
	EXPECT_EQ(bench.lit_cells()[1], 0x5b);
	EXPECT_GE(bench.statistic("rise_time_ns"), 330'000U);
}

INSTANTIATE_TEST_SUITE_P(Families, Faults, testing::Values("cms1620b", "sm1617", "cms1650s"),
			 [](const auto &chip) { return chip.param; });

TEST(FastLine, RunsAtTheDatasheetsSpeedOrThatOfDriversInUse)
{
	for (const auto &[chip, bit_ns] : {std::pair{"cms1620b", 1000U},
					   {"sm1617", 1000U},
					   {"cms1650s", 250U},
					   {"cms1621c", 3334U},
					   {"cms1617", 1000U},
					   {"tm1628", 2000U},
					   {"tm1638", 2000U},
					   {"tm1620b", 2000U},
					   {"tm1650", 10000U},
					   {"fd655", 10000U},
					   {"fd6551", 10000U}}) {
		Bench bench(std::string("chip = '") + chip + "'", pi_4_call);

		bench.sync();
		EXPECT_EQ(bench.statistic("bit_time_ns"), bit_ns);
	}
}

TEST(IdleKeys, CostFewCallsAndAFaultOutsideTheKeyBitsIsStillNoticed)
{
	for (const auto &[chip, most] :
	     {std::pair{"cms1617", 11'500U}, {"cms1620b", 8'300U}, {"cms1650s", 3'200U}}) {
		Bench bench(std::string("keys = 'all'\nchip = '") + chip + "'", pi_4_call);

		bench.run_for(1s);

		const uint64_t calls = bench.calls();

		bench.run_for(10s);
		EXPECT_LE((bench.calls() - calls) / 10, most) << chip;
		bench.module.inject("dead-keys=80");
		bench.run_for(1100ms);
		EXPECT_THAT(bench.panel->status().fault, HasSubstr("garbled"));
		EXPECT_THAT(bench.take_events(), IsEmpty());
	}
}

TEST(IdleKeys, AScanIsOneCallOnAKernelBus)
{
	for (const char *panel : {"'cms1620b'\nspi = '/spi'", "'cms1620b'\nspi = '/spi4'",
				  "'cms1650s'\ni2c = '/i2c'", "'cms1650s'\ni2c = '/smbus'"}) {
		Bench bench(std::string("keys = 'all'\nchip = ") + panel);

		bench.run_for(100ms);

		const uint64_t others = bench.calls() - bench.statistic("scans");

		bench.run_for(800ms);
		EXPECT_EQ(bench.calls() - bench.statistic("scans"), others) << panel;
	}
}

TEST(HalfPeriod, CanOnlySlowTheClock)
{
	for (const auto &[setting, bit_ns] : {std::pair{"25", 50'000U}, {"0.1", 1000U}}) {
		Bench bench(std::string("chip = 'cms1620b'\nhalf_period_us = ") + setting);

		bench.sync();
		EXPECT_EQ(bench.statistic("bit_time_ns"), bit_ns);
	}
}

TEST(Flicker, RepeatingATextNeverDisturbsTheRam)
{
	Bench bench("board = 'tm1637-clock'\nrefresh_ms = 50");
	bool steady = true;

	bench.show({.text = "12:34"});
	bench.before_call = [&] { steady &= bench.ram(4) == Bytes{0x06, 0xdb, 0x4f, 0x66}; };
	for (int i = 0; i < 100; i++)
		bench.show({.text = "12:34"});
	EXPECT_GT(bench.statistic("refreshes"), 0U);
	EXPECT_TRUE(steady);
}

TEST(Backlight, FollowsPower)
{
	Bench bench("board = 'ht1621-6digit'\nbacklight = 12");

	for (const bool on : {true, false, true}) {
		bench.panel->set_power(on);
		bench.sync();
		EXPECT_EQ(bench.chip().backlight, on);
	}
}

} // namespace
} // namespace segmentd::test
