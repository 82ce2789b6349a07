// SPDX-License-Identifier: MIT
/* Random faults amid random calls and key presses, in virtual time. */
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

constexpr int faults_a_board = 400 / campaign_stride;
constexpr Duration refresh = 100ms;
constexpr Duration retry = 500ms;

class Campaign : public testing::TestWithParam<const char *> {
protected:
	size_t pick(size_t choices) { return (random_() >> 4) % choices; }

	void random_call()
	{
		if (pick(8) == 0) {
			power_ = pick(4);
			bench_.panel->set_power(power_);
		} else if (pick(8) == 0) {
			brightness_ =
				static_cast<unsigned>(pick(board_.chip->max_brightness() + 1));
			bench_.panel->set_brightness(brightness_);
		} else {
			cells_[pick(cells_.size())] = static_cast<uint8_t>(pick(128));
			bench_.panel->layers().apply_own({.digits = cells_}, bench_.clock.both());
		}
	}

	void move_key()
	{
		if (board_.keys.empty() || pick(3))
			return;
		if (held_.empty()) {
			held_ = board_.keys[pick(board_.keys.size())].name;
			touched_.insert(held_);
			bench_.set_key(held_, true);
		} else {
			bench_.set_key(std::exchange(held_, ""), false);
		}
	}

	/* Strikes between any two GPIO calls, so mostly in mid-frame. */
	std::string strike()
	{
		const Names faults = {
			"brownout",	 "unplug",	   "stuck-low=dio", "stuck-high=dio",
			"stuck-low=clk", "stuck-high=clk", "stuck-low=stb", "stuck-high=stb",
			"gpio-error",	 "busy",	   "flip",	    "slow=20",
			"slow=100",	 "bounce=10",	   "late-keys",	    "mid-frame",
			"shifter=20",	 "idle-code=21",   "dead-keys=ff",  "dead-keys=c1",
			"power-cycle",	 "failed-reset"};
		std::string fault = faults[pick(faults.size())];
		bool struck = false;

		bench_.before_call = [&, left = 1 + pick(200)]() mutable {
			if (!struck && --left == 0) {
				struck = true;
				bench_.module.inject(fault);
			}
		};
		while (!struck) {
			random_call();
			bench_.run_for(10ms);
		}
		bench_.before_call = nullptr;
		return fault;
	}

	void check_keys()
	{
		for (const std::string &event : bench_.take_events()) {
			const std::string key = event.substr(0, event.find(' '));

			if (event.ends_with(" press")) {
				ASSERT_TRUE(touched_.contains(key)) << "phantom " << event;
				ASSERT_TRUE(reported_.insert(key).second)
					<< "no release before " << event;
			} else {
				ASSERT_EQ(reported_.erase(key), 1U) << "no press before " << event;
			}
		}
		touched_ = held_.empty() ? std::set<std::string>() : std::set{held_};
		ASSERT_EQ(reported_, touched_);
	}

	Bench bench_{std::string(GetParam()) +
			     "\nrefresh_ms = 100\nlong_ms = 0\nrepeat_ms = 0\ndouble_ms = 0",
		     1150ns, 11};
	const Board &board_ = bench_.config.board;
	std::minstd_rand random_{2026};
	Bytes cells_ = Bytes(board_.digits.size());
	bool power_ = true;
	unsigned brightness_ = bench_.config.brightness;
	std::string held_;
	std::set<std::string> touched_;
	std::set<std::string> reported_;
};

TEST_P(Campaign, EveryFaultEndsInTheRightPictureAndKeys)
{
	for (int round = 0; round < faults_a_board && !HasFailure(); round++) {
		move_key();

		const std::string fault = strike();

		SCOPED_TRACE(std::to_string(round) + ": " + fault);
		for (size_t calls = pick(4); calls; calls--) {
			random_call();
			move_key();
			bench_.run_for(pick(40) * 1ms);
		}
		bench_.module.inject("none");
		ASSERT_TRUE(bench_.run_until([&] { return bench_.panel->status().fault.empty(); },
					     retry + 110ms));
		/* A power-on reset, a refresh, and two of the key scans that a dark TM1650 left
		 * out. */
		bench_.run_for(70ms + refresh + 110ms);
		EXPECT_THAT(bench_.chip().strays, IsEmpty());

		EXPECT_EQ(bench_.lit_cells(),
			  power_ && brightness_ ? cells_ : Bytes(cells_.size()));
		if (power_ && brightness_) {
			EXPECT_EQ(bench_.chip().brightness, brightness_);
		}

		int segments = 0;

		for (const uint8_t cell : bench_.lit_cells())
			segments += std::popcount(cell);
		EXPECT_EQ(std::ssize(bench_.chip().outputs), segments) << "something else is lit";
		check_keys();
	}
}

INSTANTIATE_TEST_SUITE_P(
	Boards, Campaign,
	testing::Values("chip = 'cms1617'\nkeys = 'all'", "chip = 'cms1620b'\nkeys = 'all'",
			"chip = 'sm1617'\nkeys = 'all'", "chip = 'cms1650s'\nkeys = 'all'",
			"board = 'ht1621-6digit'\nchip = 'cms1621c'", "board = 'tm1638-qyf'",
			"chip = 'tm1640'", "chip = 'fd655'", "chip = 'ht16k33'\nkeys = 'all'",
			"chip = 'fd620'\nkeys = 'all'", "chip = 'ht16k33'\ni2c = '/smbus'",
			"chip = 'max7219'\nmodules = 2", "chip = 'max7219'\nspi = '/spi'",
			"chip = 'ht1622'\ndigits = [0, 3, 4, 7]\nsegments = [0, 1, 2, 3, 4, 5, 31]",
			"chip = 'cms1650s'\nkeys = 'all'\ni2c = '/i2c'",
			"chip = 'cms1650s'\nkeys = 'all'\ni2c = '/smbus'",
			"chip = 'cms1617'\nkeys = 'all'\nspi = '/spi'",
			"chip = 'cms1620b'\nkeys = 'all'\nspi = '/spi4'",
			"chip = 'tm1650'\nkeys = 'all'", "chip = 'fd628'\nkeys = 'all'"));

/* Bounce, busy lines and a host that stalls, amid random turns, presses and beeps. */
TEST(HostCampaign, NoPhantomNoWrongWayAndNothingStaysOn)
{
	Bench bench("chip = 'tm1640'\nhost_keys.k = 1\nknobs = [{ a = 2, b = 3, left = 'l', right "
		    "= 'r' }]\nbuzzer = 4\nleds.on = 5\n"
		    "long_ms = 0\nrepeat_ms = 0\ndouble_ms = 0\nkey_beep_ms = 5");
	std::minstd_rand random(16);
	const auto pick = [&](unsigned choices) {
		return static_cast<unsigned>(random() >> 4) % choices;
	};

	bench.sync();
	for (int round = 0; round < 1000; round++) {
		const bool stalls = pick(3) == 0;
		const bool breaks = pick(3) == 0;
		const bool right = pick(2);
		const bool presses = pick(2);
		const bool lit = pick(2);
		const unsigned detents = pick(8);
		const auto pass = [&](Duration time) {
			stalls ? bench.clock.work(time) : bench.run_for(time);
		};
		const auto move = [&](unsigned line, bool high) {
			for (unsigned bounces = 2 * pick(3) + 1; bounces--; pass(100us))
				bench.front.lines().set(line, bounces % 2 ? !high : high);
			if (breaks && pick(8) == 0)
				bench.front.inject(
					std::string("busy@") +
					std::array{"k", "r", "buzzer", "on"}.at(pick(4)));
		};

		SCOPED_TRACE(round);
		bench.panel->layers().apply_own({.icons = {{"on", lit}}}, bench.clock.both());
		bench.panel->beep({std::array{pick(50), pick(50)}, pick(3)}, bench.clock.now());
		if (presses)
			move(0, false);
		for (unsigned edge = 0; edge < 4 * detents; edge++)
			move(edge % 2 == right ? 2 : 1, edge % 4 >= 2);
		pass(30ms);
		bench.front.lines().set(0, true);
		bench.run_for(10ms);
		bench.front.inject("none");
		bench.run_for(700ms);

		const Names events = bench.take_events();
		const auto count = [&](const char *event) {
			return static_cast<unsigned>(std::ranges::count(events, event));
		};
		const unsigned steps = count(right ? "r press" : "l press");

		ASSERT_EQ(count(right ? "l press" : "r press"), 0U);
		ASSERT_TRUE(stalls || breaks ? steps <= detents : steps == detents) << steps;
		ASSERT_TRUE(breaks ? count("k press") <= presses : count("k press") == presses);
		ASSERT_EQ(count("k release"), count("k press"));
		ASSERT_EQ(bench.front.lines().level(3), lit);
		ASSERT_FALSE(bench.front.is_beeping());
		ASSERT_EQ(bench.panel->status().fault, "");
	}
}

} // namespace
} // namespace segmentd::test
