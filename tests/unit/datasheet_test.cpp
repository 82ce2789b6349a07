// SPDX-License-Identifier: MIT
/* The datasheets' worked examples and tables, as bytes on the wire. */
#include <fmt/format.h>

#include "protocol/bit_bang.h"
#include "protocol/lcd_commands.h"
#include "protocol/lcd_frame.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

Frames frames_for(Bench &bench, const Update &update)
{
	bench.sync();
	bench.module.take_frames();
	bench.show(update);
	return bench.module.take_frames();
}

/* A wire straight to a simulated chip. */
struct Probe {
	explicit Probe(const char *name) : chip(*find_chip(name)), module(name, clock, 1)
	{
		const auto line = [&](Role role) {
			return std::make_shared<Line>(module.request(role), true, Time{});
		};

		bus = std::make_unique<BitBang>(
			chip, clock,
			Lines{line(Role::clock), line(Role::data),
			      chip.has_select() ? line(Role::select) : nullptr},
			counters);
	}

	Bytes read_keys(const sim::Pairs &down, size_t size = 1)
	{
		Bytes reply(size);

		for (const sim::Pair &key : down)
			module.set_key(key, true);
		clock.work(40ms);
		EXPECT_TRUE(bus->transact(
			{Bytes(1, chip.family == Family::i2c_like ? 0x4f : 0x42), reply}));
		for (const sim::Pair &key : down)
			module.set_key(key, false);
		return reply;
	}

	const Chip &chip;
	VirtualClock clock;
	sim::Module module;
	BusCounters counters;
	std::unique_ptr<Bus> bus;
};

TEST(Cms1617, StartsWithModeThenSparseRamThenControl)
{
	Bench bench("chip = 'cms1617'\ntext = '0'");

	bench.sync();
	EXPECT_EQ(bench.module.take_frames(),
		  (Frames{{0x00}, {0x40}, {0xc0, 0xf0, 0x03, 0, 0}, {0xcc, 0, 0}, {0x8b}}));
}

TEST(Cms1617, Grid7IsAtAddressesCAndD)
{
	Bench bench("chip = 'cms1617'\ndigits = [1, 2, 7]\nsegments = [5, 6, 7, 8, 9, 10, 11]");

	EXPECT_EQ(frames_for(bench, {.text = "  0"}), (Frames{{0xcc, 0xf0, 0x03}}));
	EXPECT_EQ(bench.config.board.mode.code, 0x03);
}

TEST(Cms1617, KeyBytes)
{
	Probe probe("cms1617");

	EXPECT_EQ(probe.read_keys({{1, 5}, {1, 8}}, 5), (Bytes{0, 0, 0x01, 0x08, 0}));
	EXPECT_EQ(probe.read_keys({{1, 6}, {1, 7}, {1, 9}, {1, 10}}, 5),
		  (Bytes{0, 0, 0x08, 0x01, 0x09}));
}

TEST(Cms1620b, ZeroOnCommonCathodeAndOnCommonAnode)
{
	Bench cathode("chip = 'cms1620b'");
	Bench anode("board = 'cms1620b-anode'");

	cathode.show({.text = "0"});
	EXPECT_EQ(cathode.ram(2), (Bytes{0x3f, 0x00}));
	anode.show({.text = "0"});
	EXPECT_EQ(anode.chip().ram, (Bytes{1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 0}));
}

TEST(Cms1620b, KeyBytes)
{
	Probe probe("cms1620b");

	EXPECT_EQ(probe.read_keys({{2, 1}, {2, 4}}, 3), (Bytes{0x02, 0x10, 0}));
	EXPECT_EQ(probe.read_keys({{2, 2}, {2, 3}, {2, 5}, {2, 6}}, 3), (Bytes{0x10, 0x02, 0x12}));
}

TEST(Cms1620b, ReportsSeveralKeysAtOnce)
{
	Bench bench("chip = 'cms1620b'\nkeys = 'all'");

	for (const char *key : {"k2s1", "k2s4", "k2s6"})
		bench.set_key(key, true);
	bench.run_for(30ms);
	EXPECT_THAT(bench.panel->keypad().pressed(), ElementsAre("k2s1", "k2s4", "k2s6"));
}

TEST(Cms1620b, SendsTheWriteCommandAgainAfterAKeyRead)
{
	Bench bench("chip = 'cms1620b'\nkeys = 'all'");

	bench.run_for(25ms);
	EXPECT_THAT(frames_for(bench, {.text = "0"}),
		    testing::IsSupersetOf(Frames{{0x44}, {0xc0, 0x3f}}));
}

TEST(Sm1617, SendsOneByteOrAllSix)
{
	Bench bench("chip = 'sm1617'");

	EXPECT_EQ(frames_for(bench, {.text = "  1"}), (Frames{{0x44}, {0xc2, 0x06}}));
	EXPECT_EQ(frames_for(bench, {.text = "  23"}), (Frames{{0xc2, 0x5b}, {0xc3, 0x4f}}));
	EXPECT_EQ(frames_for(bench, {.text = "45678"}),
		  (Frames{{0x40}, {0xc0, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0}}));
}

TEST(Tm1637, BurstsMayBeShort)
{
	Bench bench("chip = 'tm1637'");

	EXPECT_EQ(frames_for(bench, {.text = "  23"}), (Frames{{0xc2, 0x5b, 0x4f}}));
}

TEST(Sm1617, EveryKeyCode)
{
	const Bytes k1 = {0xf7, 0xf6, 0xf5, 0xf4, 0xf3, 0xf2, 0xf1, 0xf0};
	const Bytes k2 = {0xef, 0xee, 0xed, 0xec, 0xeb, 0xea, 0xe9, 0xe8};
	const Bytes both = {0xe7, 0xe6, 0xe5, 0xe4, 0xe3, 0xe2, 0xe1, 0xe0};
	Probe probe("sm1617");

	EXPECT_EQ(probe.read_keys({})[0], 0xff);
	for (unsigned sg = 1; sg <= 8; sg++) {
		EXPECT_EQ(probe.read_keys({{1, sg}})[0], k1[sg - 1]);
		EXPECT_EQ(probe.read_keys({{2, sg}})[0], k2[sg - 1]);
		EXPECT_EQ(probe.read_keys({{1, sg}, {2, sg}})[0], both[sg - 1]);
	}
	EXPECT_EQ(probe.read_keys({{1, 2}, {1, 7}})[0], 0xf1);
}

TEST(Sm1617, ADataCommandFollowsEachKeyRead)
{
	Bench bench("chip = 'sm1617'\nkeys = 'all'");

	bench.run_for(15ms);
	bench.module.take_frames();
	bench.run_for(20ms);
	EXPECT_EQ(bench.module.take_frames(), (Frames{{0x42}, {0x44}, {0x42}, {0x44}}));
}

TEST(TwoWireChips, ReportBothInputsOfOneScan)
{
	for (const char *chip : {"sm1617", "tm1650"}) {
		Bench bench(std::string("chip = '") + chip +
			    "'\nkeys = { a = [1, 3], b = [2, 3] }\nchords = { ab = ['a', 'b'] }");

		bench.set_key("ab", true);
		bench.run_for(110ms);
		EXPECT_THAT(bench.take_events(), ElementsAre("a press", "b press", "ab press"));
	}
}

TEST(Cms1650s, EveryKeyCode)
{
	const Frames codes = {{0x44, 0x45, 0x46, 0x47}, {0x4c, 0x4d, 0x4e, 0x4f},
			      {0x54, 0x55, 0x56, 0x57}, {0x5c, 0x5d, 0x5e, 0x5f},
			      {0x64, 0x65, 0x66, 0x67}, {0x6c, 0x6d, 0x6e, 0x6f},
			      {0x74, 0x75, 0x76, 0x77}};
	Probe probe("cms1650s");

	EXPECT_EQ(probe.read_keys({{1, 1}})[0], 0x2e) << "a dark chip scans nothing";
	EXPECT_TRUE(probe.bus->transact({Bytes{0x48, 0x01}}));
	for (unsigned ki = 1; ki <= 7; ki++)
		for (unsigned dig = 1; dig <= 4; dig++)
			EXPECT_EQ(probe.read_keys({{ki, dig}})[0], codes[ki - 1][dig - 1]);
	EXPECT_EQ(probe.read_keys({})[0], 0x37);
}

Bytes control_bytes(const std::string &settings)
{
	Bench bench(settings + "\nbrightness = 0");
	Bytes bytes;
	uint8_t last = 0;

	bench.sync();
	for (unsigned level = 1; level <= bench.config.board.chip->max_brightness(); level++) {
		bench.panel->set_brightness(level);
		bench.sync();
		for (const Bytes &frame : bench.module.take_frames())
			if (frame[0] == 0x48 || (frame[0] >> 4 == 8 && frame.back() != 0x80))
				last = frame.back();
		bytes.push_back(last);
	}
	return bytes;
}

TEST(Brightness, ControlBytes)
{
	EXPECT_EQ(control_bytes("chip = 'cms1650s'"),
		  (Bytes{0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01}));
	EXPECT_EQ(control_bytes("board = 'tm1650-4digit'"),
		  (Bytes{0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01}));
	EXPECT_EQ(control_bytes("chip = 'cms1650s'\nseven_segment = true").front(), 0x19);
	EXPECT_EQ(control_bytes("chip = 'fd6551'"),
		  (Bytes{0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01}));
	EXPECT_EQ(control_bytes("chip = 'fd655'"), (Bytes{0x21, 0x41, 0x01}));
	EXPECT_EQ(control_bytes("chip = 'cms1620b'"),
		  (Bytes{0x88, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x8e, 0x8f}));
}

TEST(I2cLike, DigitCommands)
{
	Bench four("chip = 'cms1650s'");
	Bench five("chip = 'fd655'");

	EXPECT_EQ(frames_for(four, {.text = "1.234"}),
		  (Frames{{0x68, 0x86}, {0x6a, 0x5b}, {0x6c, 0x4f}, {0x6e, 0x66}}));
	EXPECT_EQ(frames_for(five, {.text = "1   2"}), (Frames{{0x66, 0x06}, {0x6e, 0x5b}}));
}

TEST(Tm1638, KeysHaveTheNumbersPrintedOnTheBoard)
{
	Probe probe("tm1638");
	const Board board = panel_config("board = 'tm1638-led-key'").board;
	const auto scan = [&](const char *name) {
		const KeyPosition key = board.find_key(name)->positions[0];

		return probe.read_keys({{key.input, key.scan}}, 4);
	};

	EXPECT_EQ(scan("s2"), (Bytes{0x00, 0x01, 0, 0}));
	EXPECT_EQ(scan("s5"), (Bytes{0x10, 0x00, 0, 0}));
	for (unsigned n = 0; n < 8; n++)
		EXPECT_EQ(scan(("s" + std::to_string(n + 1)).c_str())[n % 4], n < 4 ? 0x01 : 0x10);
}

TEST(Tm1638, QyfKeys)
{
	Probe probe("tm1638");
	const Board board = panel_config("board = 'tm1638-qyf'").board;

	ASSERT_EQ(board.keys.size(), 16U);
	for (unsigned i = 0; i < 4; i++) {
		for (const auto &[first, bit] : {std::pair{1U, 2}, {2U, 6}, {9U, 1}, {10U, 5}}) {
			const KeyPosition key =
				board.find_key("s" + std::to_string(2 * i + first))->positions[0];

			EXPECT_EQ(probe.read_keys({{key.input, key.scan}}, 4)[i], 1 << bit);
		}
	}
}

TEST(Cms1621, StartRefreshAndPowerDown)
{
	Bench bench("chip = 'cms1621c'");

	bench.sync();
	EXPECT_EQ(bench.module.take_frames(),
		  (Frames{{0x00, 0x29, 0x18, 0x01, 0xe3, 0x08, 0x05}, {0x03}}));
	bench.run_for(1s);
	EXPECT_EQ(bench.module.take_frames(),
		  (Frames{{0x29, 0x18, 0xe3, 0x08, 0x05}, {0x01, 0x03}}));
	bench.panel->set_power(false);
	bench.sync();
	EXPECT_EQ(bench.module.take_frames(), (Frames{{0x02, 0x00}}));
}

TEST(Cms1621, BiasAndCommons)
{
	const std::map<std::string, Bytes> commands = {{"1/2", {0x20, 0x24, 0x28}},
						       {"1/3", {0x21, 0x25, 0x29}}};

	for (const auto &[bias, bytes] : commands) {
		for (unsigned commons = 2; commons <= 4; commons++) {
			Bench bench("chip = 'cms1621e'\nbias = '" + bias +
				    "'\ncommons = " + std::to_string(commons));

			bench.sync();
			EXPECT_EQ(bench.module.take_frames().at(0).at(1), bytes[commons - 2]);
		}
	}
}

TEST(Cms1621, TheWholeCommandTableReachesTheChip)
{
	using namespace lcd_command;
	Probe probe("cms1621c");
	Bytes sent = {sys_dis,	 sys_en,   lcd_off, lcd_on,   timer_dis,
		      wdt_dis,	 timer_en, wdt_en,  tone_off, tone_on,
		      clr_timer, clr_wdt,  xtal,    rc,	      ext,
		      tone_4k,	 tone_2k,  irq_dis, irq_en,   lcd_command::test,
		      normal};

	for (uint8_t power = 0; power < 8; power++)
		sent.push_back(time_base(power));
	EXPECT_TRUE(probe.bus->transact(LcdFrame::commands(sent).transaction()));
	EXPECT_EQ(probe.module.take_frames(),
		  (Frames{{0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09,
			   0x0c, 0x0e, 0x14, 0x18, 0x1c, 0x40, 0x60, 0x80, 0x88, 0xe0,
			   0xe3, 0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa5, 0xa6, 0xa7}}));
	EXPECT_THAT(probe.module.snapshot().violations,
		    testing::IsSupersetOf({HasSubstr("oscillator pin"), HasSubstr("test mode")}));
}

TEST(I2cLike, OffToOnIsRamThenOnThenRam)
{
	Bench bench("chip = 'tm1650'\nbrightness = 0");

	bench.sync();
	bench.panel->set_brightness(1);
	bench.module.take_frames();
	bench.show({.text = "1"});
	EXPECT_EQ(bench.module.take_frames(),
		  (Frames{{0x68, 6}, {0x48, 0x11}, {0x68, 6}, {0x6a, 0}, {0x6c, 0}, {0x6e, 0}}));
}

TEST(Cms1650s, SeesATapOnlyIfOneOfItsScansDoes)
{
	for (const auto &[chip, scans] : {std::pair{"cms1650s", 1}, {"tm1650", 2}}) {
		Bench bench(std::string("chip = '") + chip + "'\nkeys = 'all'\ndouble_ms = 0");
		const auto taps_seen = [&](Duration length) {
			for (int tap = 0; tap < 40; tap++) {
				bench.run_for(201ms);
				bench.set_key("k1s1", true);
				bench.run_for(length);
				bench.set_key("k1s1", false);
			}
			bench.run_for(200ms);
			return bench.take_events().size() / 2;
		};

		EXPECT_EQ(taps_seen(scans * 40ms + 1ms), 40U) << chip;
		EXPECT_LT(taps_seen(scans * 40ms - 10ms), 40U) << chip;
	}
}

TEST(Cms1650s, IsDeafFor60msAfterPowerOnAndLitSoonAfter)
{
	Bench bench("chip = 'cms1650s'\nkeys = 'all'\ntext = '1'");

	bench.run_for(100ms);
	bench.module.inject("power-cycle");
	bench.run_for(59ms);
	EXPECT_EQ(bench.state(), State::offline);
	bench.run_for(50ms);
	EXPECT_EQ(bench.lit_cells()[0], 0x06);
}

TEST(Tm1650, AnyCodeFrom01To3fIsNoKey)
{
	for (unsigned code = 0; code < 0x40; code++) {
		Bench bench("chip = 'aip650'\nkeys = 'all'\ntext = '1'");

		bench.module.inject(fmt::format("idle-code={:x}", code));
		bench.run_for(100ms);
		EXPECT_EQ(bench.panel->status().fault.empty(), code != 0) << code;
		EXPECT_EQ(bench.lit_cells()[0], 0x06);
		EXPECT_THAT(bench.take_events(), IsEmpty());
	}
}

TEST(Cms1621, AFailedResetIsUndoneByAStartAndByARefresh)
{
	Bench bench("board = 'ht1621-6digit'\ntext = '1'");

	for (const Duration time : {10ms, 1000ms}) {
		bench.module.inject("failed-reset");
		ASSERT_THAT(bench.chip().strays, ElementsAre("test mode", "tone", "watchdog"));
		bench.run_for(time);
		EXPECT_THAT(bench.chip().strays, IsEmpty());
		EXPECT_EQ(bench.lit_cells()[0], 0x06);
	}
}

TEST(Fd620, HasItsEighthSegmentInBit5OfTheSecondByte)
{
	Bench bench("chip = 'fd620'");

	bench.show({.text = " 1."});
	EXPECT_EQ(bench.ram(4), (Bytes{0, 0, 0x06, 0x20}));
	EXPECT_THAT(bench.chip().violations, IsEmpty());
}

TEST(Ht16k33, AHeldKeyStaysDownHoweverOftenItIsToBePolled)
{
	Bench bench("chip = 'ht16k33'\nkeys = { a = [13, 2] }\npoll_ms = 1\nrepeat_ms = 0");

	bench.set_key("a", true);
	bench.run_for(3s);
	EXPECT_THAT(bench.take_events(), ElementsAre("a press", "a long"));
	EXPECT_LE(bench.statistic("scans"), 100U);
	EXPECT_THAT(bench.module.take_frames(), testing::Contains(Bytes{0xe0, 0x40}));
}

TEST(Ht16k33, StartsItsOscillatorAndAnswersOnlyItsOwnAddress)
{
	Bench bench("board = 'ht16k33-4digit'\naddress = 0x72\nbrightness = 16");
	Probe other("ht16k33");
	Bytes ram(18);

	ram[0] = 0xe4;
	bench.sync();
	EXPECT_EQ(bench.module.take_frames(),
		  (Frames{{0xe4, 0x21}, {0xe4, 0xa0}, ram, {0xe4, 0xef}, {0xe4, 0x81}}));
	EXPECT_EQ(frames_for(bench, {.text = "   1"}), (Frames{{0xe4, 0x08, 0x06}}));
	EXPECT_TRUE(other.bus->transact({Bytes{0xe0, 0x21}}));
	EXPECT_FALSE(other.bus->transact({Bytes{0xe4, 0x21}}));
}

TEST(Max7219, TheFarthestChipComesFirstAndOthersGetANoOp)
{
	Bench bench("chip = 'max7219'\nmodules = 2");

	bench.sync();
	EXPECT_THAT(bench.module.take_frames(), testing::IsSupersetOf(Frames{{0x0f, 0, 0x0f, 0},
									     {0x0b, 7, 0x0b, 7},
									     {0x09, 0, 0x09, 0},
									     {0x0a, 3, 0x0a, 3},
									     {0x0c, 1, 0x0c, 1}}));
	EXPECT_EQ(frames_for(bench, {.text = "1.        7"}),
		  (Frames{{0, 0, 0x01, 0xb0}, {0x02, 0x70, 0, 0}}));
}

TEST(Max7219, ABareLoadLatchesWhatANeighbourLeft)
{
	Probe probe("max7219");
	const auto pulse = [&](Role role) {
		for (const bool level : {false, true}) {
			probe.clock.work(1us);
			probe.module.drive(role, level);
		}
	};

	for (int bit = 15; bit >= 0; bit--) {
		probe.module.drive(Role::data, 0x0f01 >> bit & 1);
		pulse(Role::clock);
	}
	pulse(Role::select);
	EXPECT_EQ(probe.module.snapshot().outputs.size(), 64U);
	EXPECT_THAT(probe.module.snapshot().violations, ElementsAre(HasSubstr("bare load")));
}

TEST(Ht1622, HasNoBiasCommand)
{
	Bench bench("chip = 'ht1622'");

	bench.sync();
	EXPECT_EQ(bench.module.take_frames(),
		  (Frames{{0x00, 0x18, 0x01, 0xe3, 0x08, 0x05}, {0x03}}));
}

} // namespace
} // namespace segmentd::test
