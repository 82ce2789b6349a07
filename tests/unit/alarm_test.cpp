// SPDX-License-Identifier: MIT
/* Sounds, patterns and urgency, in virtual time. */
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

class Alarm : public testing::Test {
protected:
	Layer &open(const std::string &name, int priority, const Update &update)
	{
		Layer &layer = *bench.panel->layers().open_named(++ids, name, priority);

		layer.apply(update, bench.clock.both());
		return layer;
	}

	/* A character for the middle of each 10 ms. */
	std::string trace(int steps, const std::function<bool()> &is_on)
	{
		std::string seen;

		for (int i = 0; i < steps; i++) {
			bench.run_for(5ms);
			seen += is_on() ? 'x' : '.';
			bench.run_for(5ms);
		}
		return seen;
	}

	std::string hear(int steps)
	{
		return trace(steps, [this] { return bench.front.is_beeping(); });
	}

	std::string watch_led(int steps)
	{
		return trace(steps, [this] { return bench.front.lines().level(2); });
	}

	void tap(const std::string &key)
	{
		for (const bool down : {true, false}) {
			bench.set_key(key, down);
			bench.run_for(50ms);
		}
	}

	void SetUp() override { bench.run_for(100ms); }
	std::string read() { return trimmed(bench.panel->stack().read(bench.clock.both())); }

	Bench bench{"board = 'tm1637-4digit'\nhost_keys = { ok = 1, stop = 2 }\nleds.error = 3\n"
		    "buzzer = 4\nkey_beep_ms = 50\nbrightness = 3\nidle.off_ms = 60000\n"
		    "refresh_ms = 3600000\ndouble_ms = 0"};
	uint64_t ids = 0;
};

TEST_F(Alarm, ASoundRepeatsWithNoLimitAndNoDrift)
{
	open("a", 0, {.sound = Times{20, 10, 30}});
	EXPECT_EQ(hear(18), "xx.xxx...xx.xxx...");
	bench.run_for(18min);
	EXPECT_EQ(hear(9), "xx.xxx...");
}

TEST_F(Alarm, TheHighestSoundPlaysAndBeepsLeaveItAlone)
{
	open("low", 0, {.sound = Times{10, 10}});

	Layer &high = open("high", 1, {.sound = Times{30, 30}});

	EXPECT_EQ(hear(3), "xxx");
	bench.panel->beep({Times{500}, 1}, bench.clock.now());
	bench.set_key("ok", true);
	high.apply({.sound = Times{30, 30}}, bench.clock.both());
	EXPECT_EQ(hear(4), "...x");
	bench.panel->beep({Times{}, 1}, bench.clock.now());
	EXPECT_EQ(hear(1), "x");
	bench.panel->layers().close(high);
	EXPECT_EQ(hear(4), "x.x.");
}

TEST_F(Alarm, ASoundIsSilentInASuspendAndEndsWithItsExpiry)
{
	open("a", 0, {.expires_ms = 70, .sound = Times{1000}});
	EXPECT_EQ(hear(2), "xx");
	bench.panel->suspend(true, bench.clock.now());
	EXPECT_EQ(hear(2), "..");
	bench.panel->suspend(false, bench.clock.now());
	EXPECT_EQ(hear(5), "xxx..");
}

TEST_F(Alarm, MutingLeavesOnlyAnUrgentSound)
{
	bench.panel->beep({Times{500}, 1}, bench.clock.now());
	bench.panel->set_muted(true);
	bench.set_key("ok", true);
	EXPECT_EQ(hear(2), "..");
	open("a", 0, {.sound = Times{10, 10}});
	EXPECT_EQ(hear(2), "..");
	EXPECT_EQ(bench.host_job->next_due(), never);
	open("a", 0, {.urgent = true});
	EXPECT_EQ(hear(4), "x.x.");
}

TEST_F(Alarm, APatternOnAnLedNeedsNeitherTheChipNorPower)
{
	bench.panel->set_power(false);
	bench.sync();

	const uint64_t calls = bench.calls();
	Layer &layer = open("a", 0, {.patterns = {{"error", {10, 20, 30, 10}}}});

	EXPECT_EQ(watch_led(9), "x..xxx.x.");
	layer.apply({.patterns = {{"error", {10, 20, 30, 10}}}}, bench.clock.both());
	EXPECT_EQ(watch_led(5), ".xxx.");
	EXPECT_EQ(bench.calls(), calls);
	layer.apply({.icons = {{"error", true}}}, bench.clock.both());
	EXPECT_EQ(watch_led(4), "xxxx");
}

TEST_F(Alarm, UrgencyBeatsDarknessNoticesAndPriority)
{
	bench.panel->set_brightness(0);
	bench.panel->set_power(false);
	bench.run_for(61s);
	open("menu", INT32_MAX,
	     {.text = "APP", .sound = Times{10, 990}, .segments = {{{4, 1}, true}}});
	open("door", 1, {.text = "E2", .urgent = true});
	open("heat", 2, {.text = "E1", .urgent = true, .sound = Times{5000}});
	bench.panel->notify("Hi", 1h, bench.clock.both());
	EXPECT_EQ(hear(3), "xxx");
	bench.run_for(61s);
	EXPECT_EQ(std::pair(read(), bench.chip().brightness), std::pair(std::string("E1"), 3U));
	open("heat", 2, {.forget = {"urgent"}});
	EXPECT_EQ(read(), "E2");
	open("door", 1, {.urgent = false});
	bench.sync();
	EXPECT_THAT(bench.chip().outputs, IsEmpty());
}

TEST_F(Alarm, ANamedLayerHoldsKeysUntilOneClosesIt)
{
	Layer &lock = open("lock", 0, {});

	bench.set_key("stop", true);
	bench.run_for(50ms);
	lock.grab({"*"});
	bench.set_key("stop", false);
	bench.run_for(50ms);
	tap("stop");
	EXPECT_THAT(bench.take_events(), ElementsAre("stop press", "stop release"));
	lock.grab({"*", "!stop"});
	lock.close_on({"ok"});
	tap("stop");
	tap("ok");
	EXPECT_THAT(bench.take_events(), ElementsAre("stop press", "stop release"));
	tap("ok");
	EXPECT_THAT(bench.take_events(), ElementsAre("ok press", "ok release"));
}

TEST_F(Alarm, ADoubleTapClosesOnlyTheAlarmThatWasSeen)
{
	for (const char *name : {"E1", "E2"})
		open(name, 0, {.text = name, .urgent = true}).close_on({"ok"});
	open("menu", 9, {.text = "APP"}).grab({"ok"});
	bench.run_for(1s);
	tap("ok");
	tap("ok");
	EXPECT_EQ(read(), "E1");
	bench.run_for(310ms);
	tap("ok");
	EXPECT_EQ(read(), "APP");
	EXPECT_THAT(bench.take_events(), IsEmpty());
}

TEST_F(Alarm, AnExpiryThatLeavesANamedLayerEmptyFreesItsKeys)
{
	open("a", 0, {.text = "E1", .expires_ms = 500}).grab({"*"});
	open("a", 0, {.expires_ms = 1000, .sound = Times{10}});
	bench.run_for(600ms);
	tap("ok");
	EXPECT_THAT(bench.take_events(), IsEmpty());
	bench.run_for(400ms);
	tap("ok");
	EXPECT_THAT(bench.take_events(), ElementsAre("ok press", "ok release"));
}

TEST_F(Alarm, SkippedTimePassesEventByEvent)
{
	const Layer &timer = open("a", 0, {.countdown_ms = 1'200'000});

	open("b", 0, {.expires_ms = 600'000, .awake = true});
	bench.panel->notify("Hi", 5min, bench.clock.both());
	bench.panel->skip(659s, bench.clock.both());
	EXPECT_EQ(timer.content().digits(0)->timer(bench.clock.now()), 541s);
	EXPECT_EQ(read(), "09.01");
	EXPECT_EQ(bench.panel->wakefulness(), Wakefulness::awake);
	bench.panel->skip(1s, bench.clock.both());
	EXPECT_EQ(bench.panel->wakefulness(), Wakefulness::dark);
	EXPECT_THAT(bench.panel->layers().take_finished(), IsEmpty());
	bench.panel->skip(24h, bench.clock.both());
	EXPECT_EQ(bench.panel->layers().take_finished().size(), 1U);
}

TEST_F(Alarm, ABadListIsRefusedWithAllItsUpdate)
{
	const std::pair<Update, const char *> cases[] = {
		{{.text = "1", .sound = Times{9}}, "from 10 to 86400000"},
		{{.text = "1", .sound = Times(257, 10)}, "the limit is 256"},
		{{.text = "1", .patterns = {{"error", {10, 86'400'001}}}}, "from 10 to"},
		{{.text = "1", .patterns = {{"nope", {10}}}}, "no icon"},
	};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] { open("a", 0, each.first); }), HasSubstr(each.second));
	EXPECT_EQ(read(), "");
	EXPECT_THAT(error_of([] { Bench("chip = 'tm1637'").show({.sound = Times{10}}); }),
		    HasSubstr("no buzzer"));
}

} // namespace
} // namespace segmentd::test
