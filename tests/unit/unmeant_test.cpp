// SPDX-License-Identifier: MIT
/* Spills, brushes and stuck keys. */
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

class Unmeant : public testing::Test {
protected:
	void SetUp() override { bench_.run_for(100ms); }

	/* All in one scan. */
	void set(const Names &keys, bool down, Duration then = 50ms)
	{
		for (const std::string &key : keys)
			bench_.set_key(key, down);
		bench_.run_for(then);
	}

	void hold(const Names &keys, Duration time = 50ms)
	{
		set(keys, true, time);
		set(keys, false, 400ms);
	}

	std::shared_ptr<Layer> open(const Update &update, const Names &closing_keys)
	{
		const uint64_t id = ++ids_;
		auto layer = bench_.panel->layers().open_named(id, "l" + std::to_string(id), 0);

		layer->apply(update, bench_.clock.both());
		layer->close_on(closing_keys);
		bench_.run_for(600ms);
		return layer;
	}

	std::shared_ptr<Layer> ask(uint64_t timeout_ms = 0)
	{
		auto layer = open({}, {});

		bench_.panel->ask(
			*layer, {.kind = "number", .start = Amount{"5"}, .timeout_ms = timeout_ms},
			bench_.clock.both());
		bench_.run_for(50ms);
		return layer;
	}

	void skip(Duration time)
	{
		bench_.panel->skip(time, bench_.clock.both());
		bench_.run_for(10ms);
	}

	std::string reading() { return trimmed(bench_.panel->stack().read(bench_.clock.both())); }
	bool heard(const std::string &event)
	{
		return std::ranges::count(bench_.take_events(), event);
	}

	Bench bench_{R"(chip = "tm1638"
keys = { ok = [1, 1], up = [1, 2], down = [1, 3], a = [1, 4], b = [1, 5], c = [1, 6], slow = [1, 7] }
knobs = [{ a = 5, b = 6, left = "less", right = "more" }]
host_keys.door = 7
switches = ["door"]
chords = { pair = ["a", "b"], trio = ["a", "b", "c"] }
buzzer = 4
icons.sound = [1, 9]
idle.off_ms = 90000
[panel.p.gestures]
short = { hold = "ok", ms = 500, text = "Hd" }
unlock = { hold = "ok", ms = 1000 }
tapped = { tap = "up", times = 1 }
both = { hold = "pair", ms = 500 }
all = { hold = "trio", ms = 500 }
long = { hold = "slow", ms = 40000 })"};
	uint64_t ids_ = 0;
};

TEST_F(Unmeant, AHoldCountsOnlyIfItIsAlone)
{
	hold({"ok", "down"}, 1200ms);
	EXPECT_THAT(bench_.take_events(),
		    testing::AllOf(testing::Contains("ok long"),
				   testing::Not(testing::Contains("unlock press"))));

	set({"ok"}, true, 600ms);
	EXPECT_EQ(reading(), "Hd");
	hold({"down"});
	EXPECT_EQ(reading(), "");
	bench_.run_for(2s);
	set({"ok"}, false);
	for (const std::string &event : bench_.take_events())
		EXPECT_TRUE(event.starts_with("ok ") || event.starts_with("down ")) << event;

	hold({"ok"}, 1200ms);
	EXPECT_TRUE(heard("unlock press"));
}

TEST_F(Unmeant, AKnobASwitchAndAChordsMembersAreNoOtherKeys)
{
	set({"ok"}, true);
	hold({"more"});
	bench_.front.set_key(bench_.config.board.switches[0], true);
	bench_.run_for(1s);
	set({"ok"}, false);
	EXPECT_TRUE(heard("unlock press"));
	hold({"a", "b"}, 600ms);
	EXPECT_TRUE(heard("both press"));
	for (const char *key : {"a", "b", "c"})
		set({key}, true);
	hold({"a", "b", "c"}, 600ms);
	EXPECT_TRUE(heard("all press"));
	hold({"a", "b", "down"}, 600ms);
	EXPECT_FALSE(heard("both press"));
}

TEST_F(Unmeant, ASpillWorksNoQuestionAndNoTapEvenAsItDries)
{
	hold({"up", "down", "c"});
	EXPECT_FALSE(heard("tapped press"));

	const auto layer = ask();

	set({"ok", "up", "c"}, true, 1s);
	set({"ok", "c"}, false, 1s);
	set({"up"}, false);
	EXPECT_EQ(reading(), "5");
	EXPECT_TRUE(layer->dialogs().asking());
	hold({"up", "c"});
	EXPECT_EQ(reading(), "6");
}

TEST_F(Unmeant, ASpillEndsOnlyTheSoundOfAnAlarm)
{
	const auto alarm = open(
		{.text = "E1", .sound = Times{86'400'000}, .icons = {{"sound", true}}}, {"ok"});

	hold({"ok", "up", "down"});
	EXPECT_FALSE(bench_.front.is_beeping());
	EXPECT_THAT(alarm->content().lit_icons(), ElementsAre("sound"));
	EXPECT_EQ(alarm->closed_by(), "");
	hold({"ok"});
	EXPECT_EQ(alarm->closed_by(), "ok");
}

TEST_F(Unmeant, ANewTextIsNotClosedUnreadButItsSoundEnds)
{
	const auto alarm = open({.text = "E1", .sound = Times{86'400'000}}, {"ok"});

	alarm->apply({.text = "E2"}, bench_.clock.both());
	bench_.run_for(400ms);
	hold({"ok"});
	EXPECT_FALSE(bench_.front.is_beeping());
	EXPECT_EQ(alarm->closed_by(), "");

	alarm->apply({.text = "E3"}, bench_.clock.both());
	hold({"ok"});
	EXPECT_EQ(alarm->closed_by(), "ok") << "it is the second within two seconds";
}

TEST_F(Unmeant, OtherDigitsAndTheSameTextAreNoNews)
{
	for (const Update &update : {Update{.text = "E1"}, Update{.number = 2}, Update{.clock = ""},
				     Update{.countdown_ms = 9000}}) {
		const auto alarm = open({.text = "E1"}, {"ok"});

		alarm->apply(update, bench_.clock.both());
		hold({"ok"});
		EXPECT_EQ(alarm->closed_by(), "ok");
	}
}

TEST_F(Unmeant, AKeyThatWakesThePanelEndsOnlyTheSound)
{
	for (Update update : {Update{.text = "E1"}, Update{}}) {
		update.sound = Times{86'400'000};

		const auto alarm = open(update, {"ok"});

		skip(2min);
		EXPECT_TRUE(bench_.front.is_beeping());
		hold({"ok"});
		EXPECT_FALSE(bench_.front.is_beeping());
		EXPECT_EQ(alarm->closed_by(), "");
	}
}

TEST_F(Unmeant, AKeyIsStuckAfterAMinuteAndTwiceItsLongestHold)
{
	set({"down", "slow"}, true, 100ms);
	skip(59s);
	EXPECT_THAT(bench_.panel->keypad().stuck(), IsEmpty());
	skip(1s);
	EXPECT_THAT(bench_.panel->keypad().stuck(), ElementsAre("down"));
	skip(20s);
	EXPECT_THAT(bench_.panel->keypad().stuck(), ElementsAre("down", "slow"));
	EXPECT_THAT(bench_.panel->keypad().pressed(), ElementsAre("down", "slow"));
	hold({"ok"}, 1200ms);
	EXPECT_TRUE(heard("unlock press"));

	skip(90s);
	bench_.run_for(300ms);
	EXPECT_TRUE(heard("down repeat"));
	EXPECT_EQ(bench_.panel->wakefulness(), Wakefulness::dark);
	set({"down", "slow"}, false);
	EXPECT_THAT(bench_.panel->keypad().stuck(), IsEmpty());
}

TEST_F(Unmeant, AStuckKeyStepsNoQuestionAndHoldsOffNoTimeout)
{
	const auto layer = ask(62'000);

	set({"up"}, true);
	skip(60s);
	bench_.run_for(1s);
	EXPECT_EQ(reading(), "6");
	bench_.run_for(1500ms);
	EXPECT_FALSE(layer->dialogs().asking());
}

TEST_F(Unmeant, KeysThatWereDownAtTheStartCountOnlyForEachOther)
{
	set({"up", "down", "c"}, true);
	bench_.restart();

	const auto lock = open({}, {"up"});

	EXPECT_EQ(lock->closed_by(), "");
	hold({"ok"}, 1200ms);
	EXPECT_TRUE(heard("unlock press"));
}

} // namespace
} // namespace segmentd::test
