// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

class IdlePanel : public testing::Test {
protected:
	unsigned after(Duration time)
	{
		bench_.run_for(time);
		return bench_.chip().brightness;
	}

	Names tap(const std::string &key, Duration time = 60ms)
	{
		for (const bool down : {true, false}) {
			bench_.set_key(key, down);
			bench_.run_for(down ? time : 100ms);
		}
		return bench_.take_events();
	}

	uint64_t calls_in_a_second()
	{
		const uint64_t before = bench_.calls();

		bench_.run_for(1s);
		return bench_.calls() - before;
	}

	Bench bench_{"chip = 'cms1620b'\nkeys = { a = [2, 1], b = [2, 2], start = [2, 3] "
		     "}\nchords.ab = ['a', 'b']\n"
		     "buzzer = 1\nleds.on = 2\nstop_text = '1'\nidle = { dim_ms = 2000, brightness "
		     "= 2, off_ms = 3000, pass = ['start'] }",
		     1150ns};
	Panel &panel_ = *bench_.panel;
};

TEST_F(IdlePanel, DimsAndGoesDarkWhateverIsDrawn)
{
	bench_.show({.clock = "%S", .icons = {{"on", true}}});
	EXPECT_EQ(after(1990ms), 4U);
	EXPECT_EQ(after(20ms), 2U);
	bench_.show({.text = "8"});
	EXPECT_EQ(after(1s), 0U);
	EXPECT_EQ(panel_.wakefulness(), Wakefulness::dark);
	EXPECT_TRUE(panel_.controls().power && panel_.controls().brightness == 4 &&
		    bench_.front.lines().level(0));
}

TEST_F(IdlePanel, ANoticeABeepAndWakeCountAsUse)
{
	const std::array ms = {10U};
	const std::function<void(Now)> uses[] = {[&](Now now) { panel_.notify("1", 1s, now); },
						 [&](Now now) {
							 panel_.beep({ms, 1}, now.steady);
						 },
						 [&](Now now) { panel_.wake(now.steady); }};

	for (const auto &use : uses) {
		EXPECT_EQ(after(3100ms), 0U);
		use(bench_.clock.both());
		EXPECT_EQ(after(1990ms), 4U);
	}
}

TEST_F(IdlePanel, APressThatWakesGivesNoEventUnlessItPasses)
{
	for (const char *key : {"a", "ab"}) {
		after(4s);
		EXPECT_THAT(tap(key, 1500ms), IsEmpty());
		EXPECT_EQ(after(0s), 4U);
	}
	after(4s);
	EXPECT_THAT(tap("a"), IsEmpty());
	EXPECT_THAT(bench_.clicks, IsEmpty());
	EXPECT_THAT(tap("a"), ElementsAre("a press", "a release"));
	EXPECT_EQ(after(2s), 2U);
	EXPECT_THAT(tap("b"), ElementsAre("b press", "b release"));
	after(4s);
	EXPECT_THAT(tap("start"), ElementsAre("start press", "start release"));
}

TEST_F(IdlePanel, AGrabbedKeyAndAContentKeepItAwake)
{
	const auto menu = panel_.layers().open(1, "menu", 0);

	menu->grab({"a"});
	for (int i = 0; i < 3; i++) {
		tap("a");
		EXPECT_EQ(after(1500ms), 4U);
	}
	menu->apply({.awake = true}, bench_.clock.both());
	EXPECT_EQ(after(10s), 4U);
	panel_.layers().close(*menu);
	EXPECT_EQ(after(1990ms), 4U);
	EXPECT_EQ(after(20ms), 2U);
}

TEST_F(IdlePanel, ADarkPanelScansLessAndATapAtAnyMomentWakesIt)
{
	after(100ms);

	const uint64_t awake = calls_in_a_second();

	after(3s);
	EXPECT_LE(3 * calls_in_a_second(), awake);
	for (int phase = 0; phase < 45; phase += 2) {
		ASSERT_EQ(after(3200ms + phase * 1ms), 0U);
		tap("a", 40ms);
		ASSERT_EQ(after(0s), 4U) << phase;
	}
}

TEST(IdleLcd, DimsByItsBacklightAndKeepsItsGlassOn)
{
	for (const char *level : {"", ", brightness = 0"}) {
		Bench bench(std::string("board = 'ht1621-4digit'\nbacklight = 9\ntext = '1'\n"
					"idle = { dim_ms = 1000, off_ms = 2000") +
			    level + " }");

		for (const auto &[backlight, glass] :
		     {std::pair{true, true}, {false, true}, {false, false}}) {
			bench.run_for(900ms);
			EXPECT_EQ(bench.chip().backlight, backlight);
			EXPECT_EQ(!bench.chip().outputs.empty(), glass);
		}
	}
}

TEST_F(IdlePanel, InASuspendItIsAsAfterAStop)
{
	const std::array ms = {5000U};

	bench_.show({.text = "7", .icons = {{"on", true}}});
	panel_.beep({ms, 1}, bench_.clock.now());
	panel_.suspend(true, bench_.clock.now());
	bench_.sync();
	EXPECT_EQ(bench_.lit_cells(), (Bytes{0x06, 0, 0, 0}));
	EXPECT_FALSE(bench_.front.is_beeping() || bench_.front.lines().level(0));
	panel_.suspend(false, bench_.clock.now());
	bench_.sync();
	EXPECT_EQ(bench_.lit_cells(), (Bytes{0x07, 0, 0, 0}));
	EXPECT_TRUE(bench_.front.lines().level(0));
}

TEST(IdleConfig, AnErrorNamesItsCause)
{
	const auto error = [](const std::string &idle) {
		return error_of([&] { panel_config("chip = 'tm1637'\nidle = { " + idle + " }"); });
	};

	EXPECT_THAT(error("dim_ms = 5, off_ms = 5"), HasSubstr("must be less than"));
	EXPECT_THAT(error("off_ms = 5, pass = ['x']"), HasSubstr(R"(there is no key "x")"));
	EXPECT_THAT(error("dim_ms = 5, brightness = 9"), HasSubstr("from 0 to 8"));
}

} // namespace
} // namespace segmentd::test
