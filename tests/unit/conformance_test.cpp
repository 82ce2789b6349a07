// SPDX-License-Identifier: MIT
/* What every row of the chip table must do. The figures are the datasheets'. */
#include <bit>

#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

struct Facts {
	/* Commons by segments, for each mode. */
	std::vector<sim::Pair> modes;
	unsigned keys;
	unsigned levels;
	bool acknowledges;
};

Facts facts_of(std::string_view name)
{
	const std::vector<std::pair<Names, Facts>> all = {
		{{"cms1617", "tm1617"}, {{{2, 8}, {3, 7}}, 6, 8, false}},
		{{"cms1620b", "tm1620b"}, {{{4, 9}, {5, 8}, {6, 7}, {7, 6}}, 6, 8, false}},
		{{"tm1628", "fd628", "aip1628", "pt6964", "tm1668"},
		 {{{4, 13}, {5, 12}, {6, 11}, {7, 10}}, 20, 8, false}},
		{{"tm1638"}, {{{8, 10}}, 24, 8, false}},
		{{"tm1618", "aip1618"}, {{{4, 8}, {5, 7}, {6, 6}, {7, 5}}, 5, 8, false}},
		{{"tm1620"}, {{{4, 10}, {5, 9}, {6, 8}}, 0, 8, false}},
		{{"sm1617", "tm1637"}, {{{6, 8}}, 16, 8, true}},
		{{"tm1640"}, {{{16, 8}}, 0, 8, false}},
		{{"cms1650s", "tm1650", "fd650", "aip650"}, {{{4, 8}, {4, 7}}, 28, 8, true}},
		{{"ch455"}, {{{4, 8}, {4, 7}}, 28, 8, false}},
		{{"fd6551"}, {{{5, 7}}, 0, 8, true}},
		{{"fd655"}, {{{5, 7}}, 0, 3, true}},
		{{"cms1621c", "cms1621e", "ht1621", "ht1621b", "tm1621"},
		 {{{2, 32}, {3, 32}, {4, 32}}, 0, 1, false}},
		{{"ht1622"}, {{{8, 32}}, 0, 1, false}},
		{{"fd620"}, {{{4, 8}, {5, 7}}, 7, 8, false}},
		{{"ht16k33", "vk16k33"}, {{{8, 16}}, 39, 16, true}},
		{{"max7219", "max7221"}, {{{8, 8}, {16, 8}, {24, 8}, {32, 8}}, 0, 16, false}},
	};

	for (const auto &[names, facts] : all)
		if (std::ranges::count(names, name))
			return facts;
	throw std::logic_error("no facts for " + std::string(name));
}

class Conformance : public testing::TestWithParam<std::string> {
protected:
	static std::string name() { return GetParam().substr(0, GetParam().find('_')); }
	static std::string controller()
	{
		return GetParam().substr(std::min(name().size() + 1, GetParam().size()));
	}
	static const Chip &chip() { return *find_chip(name()); }
	static Facts facts() { return facts_of(name()); }

	static std::string settings(bool keys)
	{
		const std::string bus =
			(chip().has_select() ? "spi = '/" : "i2c = '/") + controller() + "'\n";

		return "chip = '" + name() + "'\ndigits = []\n" +
		       (controller().empty() ? "" : bus) +
		       (keys && facts().keys ? "keys = 'all'\n" : "");
	}

	static std::string mode_setting(sim::Pair mode)
	{
		if (chip().family == Family::max7219)
			return "modules = " + std::to_string(mode.first / 8);
		if (chip().family == Family::i2c_like)
			return mode.second == 7 ? "seven_segment = true" : "";
		return (chip().family == Family::lcd ? "commons = " : "grids = ") +
		       std::to_string(mode.first);
	}

	static Output corner()
	{
		return {members(chip().commons()).front(), members(chip().segments()).front()};
	}
	static sim::Pairs lit_corner() { return {{corner().common, corner().segment}}; }
};

/* A controller neither measures lines nor lets the host see them. */
class OnLines : public Conformance {};

TEST_P(Conformance, LightsEachOutputOfEachModeAlone)
{
	ASSERT_EQ(chip().modes.size(), facts().modes.size());
	for (const sim::Pair &mode : facts().modes) {
		Bench bench(settings(false) + mode_setting(mode));
		const auto commons = members(bench.config.board.mode.commons);
		const auto segments = members(bench.config.board.mode.segments);

		ASSERT_EQ(sim::Pair(commons.size(), segments.size()), mode);
		for (const unsigned common : commons) {
			for (const unsigned segment : segments) {
				bench.panel->layers().edit_own(&Content::clear);
				bench.show({.segments = {{{common, segment}, true}}});
				ASSERT_EQ(bench.chip().outputs, (sim::Pairs{{common, segment}}));
			}
		}
		EXPECT_THAT(bench.chip().violations, IsEmpty());
	}
}

TEST_P(Conformance, FollowsRandomPicturesBetweenScansAndRefreshes)
{
	for (const Duration cost : {0ns, 1150ns, 16000ns}) {
		Bench bench(settings(true), cost);
		const auto commons = members(bench.config.board.mode.commons);
		const auto segments = members(bench.config.board.mode.segments);
		std::minstd_rand random(7);
		sim::Pairs wanted;

		for (int round = 0; round < 60; round++) {
			Update update;

			for (size_t n = 1 + random() % 12; n; n--)
				update.segments[{commons[random() % commons.size()],
						 segments[random() % segments.size()]}] =
					random() % 3;
			for (const auto &[at, on] : update.segments)
				on ? void(wanted.emplace(at.common, at.segment))
				   : void(wanted.erase({at.common, at.segment}));
			bench.show(update);
			bench.run_for(random() % 40 * 1ms);
			ASSERT_EQ(bench.chip().outputs, wanted);
		}
		EXPECT_THAT(bench.chip().violations, IsEmpty());
		EXPECT_THAT(bench.take_events(), IsEmpty());
		EXPECT_EQ(bench.statistic("recoveries"), 0U);
	}
}

TEST_P(Conformance, EachStepIsBrighterAndOffKeepsTheContent)
{
	Bench bench(settings(false));

	ASSERT_EQ(chip().max_brightness(), facts().levels);
	bench.show({.segments = {{corner(), true}}});
	for (unsigned level = 0; level <= facts().levels; level++) {
		bench.panel->set_brightness(level);
		bench.sync();
		EXPECT_EQ(bench.chip().brightness, level);
	}
	bench.panel->set_power(false);
	bench.run_for(3s);
	EXPECT_THAT(bench.chip().outputs, IsEmpty());
	bench.panel->set_power(true);
	bench.sync();
	EXPECT_EQ(bench.chip().outputs, lit_corner());
	EXPECT_THAT(bench.chip().violations, IsEmpty());
}

TEST_P(Conformance, ReportsEachKeyWhetherLitOrDark)
{
	for (const char *brightness : {"brightness = 1", "brightness = 0"}) {
		Bench bench(settings(true) + "double_ms = 0\n" + brightness);

		ASSERT_EQ(bench.config.board.keys.size(), facts().keys);
		for (const Key &key : bench.config.board.keys) {
			for (const bool down : {true, false}) {
				bench.set_key(key.name, down);
				bench.run_for(110ms);
			}
			EXPECT_THAT(bench.take_events(),
				    ElementsAre(key.name + " press", key.name + " release"));
		}
		EXPECT_THAT(bench.chip().violations, IsEmpty());
	}
}

TEST_P(Conformance, IsOnlineOnlyIfItCanAnswer)
{
	for (const bool keys : {false, true}) {
		Bench bench(settings(keys));

		bench.run_for(100ms);
		EXPECT_EQ(bench.state(), facts().acknowledges || (keys && facts().keys)
						 ? State::online
						 : State::unverified);
		EXPECT_EQ(bench.statistic("scans") > 0, keys && facts().keys);
	}
}

TEST_P(Conformance, AnUnchangedFrameCostsNoCall)
{
	Bench bench(settings(false));

	bench.show({.segments = {{corner(), true}}});

	const uint64_t calls = bench.calls();

	for (int i = 0; i < 100; i++)
		bench.show({.segments = {{corner(), true}}});
	EXPECT_EQ(bench.calls(), calls);
}

TEST_P(Conformance, RecoversFromBrownOutsWithinOneRefresh)
{
	Bench bench(settings(true), 1150ns);

	bench.show({.segments = {{corner(), true}}});
	for (int round = 0; round < 8; round++) {
		const bool on = round % 2;

		bench.panel->set_power(on);
		bench.run_for(130ms);
		bench.module.inject("brownout");
		bench.run_for(1s + 5ms);
		EXPECT_EQ(bench.chip().outputs, on ? lit_corner() : sim::Pairs{});
	}
	EXPECT_THAT(bench.take_events(), IsEmpty());
}

TEST_P(Conformance, ARefreshNeitherBlinksNorLights)
{
	for (const bool on : {true, false}) {
		Bench bench(settings(false), 1150ns);
		bool steady = true;

		bench.panel->set_power(on);
		bench.show({.segments = {{corner(), true}}});
		bench.before_call = [&] {
			steady &= bench.chip().outputs == (on ? lit_corner() : sim::Pairs{});
		};
		bench.run_for(1100ms);
		EXPECT_EQ(bench.statistic("refreshes"), 1U);
		EXPECT_TRUE(steady);
		/* A mode command may blank the chip, for the one byte that follows. */
		EXPECT_LT(bench.chip().longest_blank, 60us);
	}
}

TEST_P(Conformance, DarkensWhatTheBootLoaderLeftLit)
{
	Bench bench(settings(true) + "brightness = 0");

	bench.module.inject("lit");
	ASSERT_THAT(bench.chip().outputs, testing::Not(IsEmpty()));
	bench.sync();
	EXPECT_THAT(bench.chip().outputs, IsEmpty());
}

TEST_P(OnLines, WorksOnSlowLinesWithNoSetting)
{
	for (const int rise : {1, 3, 100, 330}) {
		Bench bench(settings(true), 1150ns);

		bench.module.inject("slow=" + std::to_string(rise));
		bench.show({.segments = {{corner(), true}}});
		EXPECT_EQ(bench.chip().outputs, lit_corner()) << rise;
		EXPECT_NEAR(static_cast<double>(bench.statistic("rise_time_ns")), rise * 1000,
			    1300 + rise * 80);
		for (const Key &key :
		     std::span(bench.config.board.keys).first(facts().keys ? 2 : 0)) {
			for (const bool down : {true, false}) {
				bench.set_key(key.name, down);
				bench.run_for(200ms);
			}
			EXPECT_THAT(bench.take_events(),
				    ElementsAre(key.name + " press", key.name + " release"));
		}
		EXPECT_THAT(bench.chip().violations, IsEmpty()) << rise;
		EXPECT_EQ(bench.statistic("recoveries"), 0U);
	}
}

TEST_P(OnLines, WorksBehindALevelShifterWithNoSetting)
{
	for (const auto &[keys, rise] :
	     {std::pair{false, 3}, {false, 20}, {true, 3}, {true, 20}, {true, 100}}) {
		Bench bench(settings(keys), 1150ns);

		SCOPED_TRACE(testing::Message() << keys << " " << rise);
		bench.module.inject("shifter=" + std::to_string(rise));
		bench.show({.segments = {{corner(), true}}});
		EXPECT_EQ(bench.chip().outputs, lit_corner());
		bench.run_for(1500ms);
		EXPECT_EQ(bench.chip().outputs, lit_corner());
		EXPECT_EQ(bench.panel->status().fault, "");
		EXPECT_THAT(bench.take_events(), IsEmpty());
	}
}

TEST_P(Conformance, StartsAfterAHostThatDiedAtAnyCall)
{
	struct Killed {};

	for (int calls = 1; calls < 260; calls += controller().empty() ? 3 : 11) {
		Bench bench(settings(true));

		bench.before_call = [left = calls]() mutable {
			if (--left == 0)
				throw Killed{};
		};
		EXPECT_THROW(bench.run_for(5s), Killed);
		bench.before_call = nullptr;
		bench.restart();
		bench.show({.segments = {{corner(), true}}});
		ASSERT_EQ(bench.chip().outputs, lit_corner()) << calls;
	}
}

TEST_P(Conformance, StartsWithAChipThatHoldsTheDataLine)
{
	Bench bench(settings(true));

	bench.module.inject("mid-frame");
	bench.show({.segments = {{corner(), true}}});
	EXPECT_EQ(bench.chip().outputs, lit_corner());
}

/* Each chip on lines, and on each kind of controller that can drive it. */
Names chips_on_buses()
{
	Names all = names_of(chip_table());

	for (const Chip &chip : chip_table())
		for (const char *controller : {"_i2c", "_smbus", "_spi", "_spi4"})
			if (why_not_on(controller[2] == 'p' ? KernelBus::spi : KernelBus::i2c, chip)
				    .empty())
				all.push_back(std::string(chip.name) + controller);
	return all;
}

INSTANTIATE_TEST_SUITE_P(Chips, Conformance, testing::ValuesIn(chips_on_buses()),
			 [](const auto &chip) { return chip.param; });
INSTANTIATE_TEST_SUITE_P(Chips, OnLines, testing::ValuesIn(names_of(chip_table())),
			 [](const auto &chip) { return chip.param; });

} // namespace
} // namespace segmentd::test
