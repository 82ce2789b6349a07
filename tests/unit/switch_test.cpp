// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

Names changes(Bench &bench, Duration time = 200ms)
{
	Names told;

	bench.run_for(time);
	for (const SwitchChange &change : bench.panel->keypad().switches().take_changes())
		told.emplace_back(level_name(change.level));
	return told;
}

void move(Bench &bench, bool on)
{
	const Key &door = bench.config.board.switches.at(0);

	if (const KeyPosition key = door.positions.at(0); key.source == host)
		bench.front.set_key(door, on);
	else
		bench.module.set_key({key.input, key.scan}, on);
}

class Door : public testing::TestWithParam<const char *> {
protected:
	void inject(const char *on_chip, const char *on_host)
	{
		if (bench.config.parts.empty())
			bench.module.inject(on_chip);
		else
			bench.front.inject(on_host);
	}

	Bench bench{std::string(GetParam()) + "\nswitches = ['door']\nidle.off_ms = 1000"};
};

TEST_P(Door, IsNeverOffWhenItIsOnOrCannotBeRead)
{
	move(bench, true);
	EXPECT_THAT(changes(bench), ElementsAre("on"));
	inject("unplug", "busy@door");
	EXPECT_THAT(changes(bench), ElementsAre("unknown"));
	inject("none", "none");
	EXPECT_THAT(changes(bench, 1s), ElementsAre("on"));
	bench.panel->suspend(true, bench.clock.now());
	EXPECT_THAT(changes(bench), ElementsAre("unknown"));
	move(bench, false);
	EXPECT_THAT(changes(bench), IsEmpty());
	bench.panel->suspend(false, bench.clock.now());
	EXPECT_THAT(changes(bench), ElementsAre("off"));
	bench.panel->close(bench.clock.now());
	EXPECT_THAT(changes(bench, 0s), ElementsAre("unknown"));
}

TEST_P(Door, IsReadInTheDarkAndUnderAGrabAndWakesThePanelOnce)
{
	bench.panel->layers().open_named(1, "lock", 0)->grab({"*"});
	EXPECT_THAT(changes(bench, 2s), ElementsAre("off"));
	ASSERT_EQ(bench.panel->wakefulness(), Wakefulness::dark);
	move(bench, true);
	EXPECT_THAT(changes(bench), ElementsAre("on"));
	EXPECT_EQ(bench.panel->wakefulness(), Wakefulness::awake);
	EXPECT_THAT(changes(bench, 2s), IsEmpty());
	EXPECT_EQ(bench.panel->wakefulness(), Wakefulness::dark);
	EXPECT_THAT(bench.take_events(), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Places, Door,
			 testing::Values("chip = 'tm1637'\nhost_keys.door = 1",
					 "chip = 'cms1620b'\nkeys = { door = [2, 1], ok = [2, 2] }",
					 "chip = 'ht16k33'\nkeys.door = [1, 1]"));

TEST(Switches, TheLastStateOutlastsAnyBacklog)
{
	const Board board = panel_config("chip = 'tm1637'\nhost_keys = { a = 1, b = 2 }\n"
					 "switches = ['a', 'b']")
				    .board;
	Switches switches(board);
	std::map<std::string, std::string> last;

	for (unsigned i = 0; i < 5000; i++)
		switches.change(host, {2 + i % 2});

	const std::vector<SwitchChange> told = switches.take_changes();

	for (const SwitchChange &change : told)
		last[change.input->name] = level_name(change.level);
	EXPECT_LE(told.size(), 1026U);
	EXPECT_THAT(last, ElementsAre(testing::Pair("a", "on"), testing::Pair("b", "on")));
}

TEST(Switches, WhatCannotBeOneIsAnErrorWithItsLine)
{
	const std::string parts = "chip = 'tm1637'\nkeys.k = [1, 1]\nhost_keys = { a = 1, b = 2 }\n"
				  "knobs = [{ a = 3, b = 4, left = 'l', right = 'r' }]\n"
				  "chords.ab = ['a', 'b']\n";
	const std::pair<const char *, const char *> cases[] = {{"k", "one key at a time"},
							       {"l", "no level"},
							       {"ab", "no level"},
							       {"a", "part of the chord"},
							       {"x", "no key"}};

	for (const auto &each : cases)
		EXPECT_THAT(error_of([&] {
				    panel_config(parts + "switches = ['" + each.first + "']");
			    }),
			    testing::AllOf(HasSubstr(":7: "), HasSubstr(each.second)));
}

} // namespace
} // namespace segmentd::test
