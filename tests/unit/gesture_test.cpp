// SPDX-License-Identifier: MIT
#include <random>

#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

const std::string with_gestures = R"(
board = "tm1637-4digit"
host_keys = { ok = 1, up = 2 }
chords.both = ["ok", "up"]
idle.off_ms = 60000
[panel.p.gestures]
boot = { hold = "ok", ms = 500, text = "boot" }
wipe = { hold = "ok", ms = 1000, text = "rSt" }
one = { tap = "ok", times = 1 }
two = { tap = "ok", times = 2 }
pair = { hold = "both", ms = 700 }
)";

/* A character for each 100 ms: ok is up (.), down (x), down with the other key (X), or lost (?). */
Names draw(const std::string &timeline)
{
	static const PanelConfig config = panel_config(with_gestures);
	KeyEvents keys(config.board, config.key_timing);
	Gestures gestures(config.board, 300ms);
	std::vector<KeyEvent> events;
	std::vector<Gestures::Found> fired;
	Names told;
	Time now{};

	for (const char step : timeline) {
		const KeySet down = step == 'X' ? 3 : step == 'x';

		keys.change(host, {down, now, 0, step == '?' ? all_keys : 0}, events);
		now += 100ms;
	}
	for (const KeyEvent &event : events) {
		gestures.advance(event.time, fired);
		gestures.follow(event, {}, fired);
	}
	gestures.advance(now, fired);
	for (const Gestures::Found &found : fired)
		told.push_back(found.gesture->name + " " +
			       std::to_string(found.time.time_since_epoch() / 100ms));
	return told;
}

TEST(Gestures, TimingCases)
{
	const std::map<std::string, std::string> cases = {
		{".x......", "one 5"},
		{".x..x......", "two 8"},
		{".x...x......", "one 5, one 9"},
		{".x.x.x......", "none"},
		{".xxxx......", "none"},
		{".xxxxxxx....", "boot 8"},
		{".xxxxxxxxxxxxxx....", "wipe 11"},
		{".x.xxxxxx....", "boot 9"},
		{".xxxxxxx?....", "none"},
		{".x.x?......", "none"},
		{"xxxxxxxxxxxx....", "none"},
		{".?xxxxxxxxxxxx.x....", "one 19"},
		{".xxxxxxXXXXXXXXxx....", "pair 14"},
	};

	for (const auto &[timeline, expected] : cases)
		EXPECT_EQ(join(draw(timeline)), expected) << timeline;
}

TEST(Gestures, AtMostOneFiresForAPressOrARunAndNoneAfterACancel)
{
	std::minstd_rand random(1);

	for (int round = 0; round < 2000; round++) {
		std::string run = ".";

		for (auto taps = random() % 4; taps > 0; taps--)
			run += std::string(1 + random() % 2, 'x') +
			       std::string(1 + random() % 2, '.');

		const size_t last = 1 + random() % 14;

		run += std::string(last, 'x');
		ASSERT_LE(draw(run + "......").size(), 1U) << run;
		/* Only the longest hold fires before its release. */
		ASSERT_EQ(draw(run + "?.....").size(), last >= 10 ? 1U : 0U) << run;
	}
}

class Holding : public testing::Test {
protected:
	/* Returns what a person read just before letting go, and the gestures that were heard. */
	std::string hold(Duration time)
	{
		bench.run_for(600ms);
		bench.set_key("ok", true);
		bench.run_for(time);

		std::string told = bench.chip().outputs.empty() ? "dark" : read();

		bench.set_key("ok", false);
		bench.run_for(400ms);
		for (const std::string &event : bench.take_events())
			if (!event.starts_with("ok") && event.ends_with("press"))
				told += ", " + event;
		return told;
	}

	std::string read() { return trimmed(bench.panel->stack().read(bench.clock.both())); }

	Layer &lock(const Names &grabs, const Names &closing_keys)
	{
		Layer &layer = *bench.panel->layers().open_named(1, "lock", 0);

		layer.apply({.text = "Loc"}, bench.clock.both());
		layer.grab(grabs);
		layer.close_on(closing_keys);
		return layer;
	}

	Bench bench{with_gestures};
};

TEST_F(Holding, ItsTextShowsEvenOnADarkPanelWhereTapsDoNothing)
{
	bench.panel->set_power(false);
	bench.run_for(61s);
	EXPECT_EQ(hold(100ms), "dark");
	bench.run_for(61s);
	EXPECT_EQ(hold(700ms), "boot, boot press");
	EXPECT_EQ(hold(2s), "rSt, wipe press");
	EXPECT_THAT(bench.chip().outputs, IsEmpty());
}

TEST_F(Holding, TheKeyThatEndsAnAlarmResetsNothing)
{
	lock({}, {"ok"});
	EXPECT_EQ(hold(2s), "dark");
	EXPECT_THAT(bench.panel->layers().all(), IsEmpty());
}

TEST_F(Holding, ALockOpensOnlyToItsOwnHold)
{
	lock({"*"}, {"wipe"});
	EXPECT_EQ(hold(700ms), "Loc");
	EXPECT_EQ(hold(2s), "rSt");
	EXPECT_EQ(hold(100ms), "dark, one press");
}

TEST(Gestures, AWrongOneIsAnErrorWithItsLine)
{
	const std::pair<const char *, const char *> cases[] = {
		{"x = { hold = 'no', ms = 5 }", "no key"},
		{"x = { hold = 'ok', ms = 500 }", "told apart"},
		{"x = { tap = 'ok' }", "told apart"},
		{"up = { tap = 'up' }", "name of a key"},
		{"x = { tap = 'one' }", "cannot be held"},
		{"x = { hold = 'up' }", "\"ms\" is missing"},
		{"x = { tap = 'up', text = 'a' }", "unknown setting"},
		{"x = { hold = 'up', tap = 'up' }", "either"},
	};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] { panel_config(with_gestures + each.first); }),
			    testing::AllOf(HasSubstr(":13: "), HasSubstr(each.second)));
}

} // namespace
} // namespace segmentd::test
