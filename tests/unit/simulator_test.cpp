// SPDX-License-Identifier: MIT
/* Deliberately wrong waveforms, made without the drivers: each report must be able to fire. */
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

struct Waveform {
	explicit Waveform(const char *chip, unsigned seed = 1) : module(chip, clock, seed) {}

	void set(Role role, bool level, Duration then)
	{
		module.drive(role, level);
		clock.work(then);
	}

	void bits(unsigned value, unsigned count = 8)
	{
		for (unsigned bit = 0; bit < count; bit++) {
			set(Role::clock, false, low - setup);
			set(Role::data, value >> bit & 1, setup);
			set(Role::clock, true, high);
		}
	}

	void strobed(const Bytes &bytes)
	{
		set(Role::select, false, 1us);
		for (const uint8_t byte : bytes)
			bits(byte);
		clock.work(1us);
		set(Role::select, true, 1us);
	}

	void two_wire(const Bytes &bytes)
	{
		set(Role::data, false, 2us);
		for (const uint8_t byte : bytes)
			bits(0x100U | byte, 9);
		bits(0, 1);
		set(Role::data, true, 2us);
	}

	void begin_read(Duration pause)
	{
		set(Role::select, false, 1us);
		bits(0x42);
		clock.work(pause);
	}

	Names violations() { return module.snapshot().violations; }

	VirtualClock clock;
	sim::Module module;
	Duration low = 500ns;
	Duration high = 500ns;
	Duration setup = 100ns;
};

TEST(Simulator, AcceptsAWaveformAtTheLimits)
{
	Waveform wave("cms1617");

	for (const Bytes &frame : Frames{{0x00}, {0x40}, {0xc0, 0x10, 0, 0, 0x08}, {0x88}})
		wave.strobed(frame);
	EXPECT_THAT(wave.violations(), IsEmpty());
	EXPECT_EQ(wave.module.snapshot().outputs, (sim::Pairs{{1, 5}, {2, 12}}));
}

TEST(Simulator, StartsWithRandomRam)
{
	EXPECT_NE(Waveform("cms1620b", 1).module.snapshot().ram,
		  Waveform("cms1620b", 2).module.snapshot().ram);
}

TEST(Simulator, ReportsShortPulses)
{
	Waveform wave("cms1617");

	wave.low = 499ns;
	wave.high = 501ns;
	wave.strobed({0x40});
	EXPECT_THAT(wave.violations(), ElementsAre(HasSubstr("short pulse: clock low")));
	std::swap(wave.low, wave.high);
	wave.strobed({0x40});
	EXPECT_THAT(wave.violations().back(), HasSubstr("short pulse: clock high"));
	wave.set(Role::select, false, 2us);
	wave.set(Role::select, true, 999ns);
	wave.set(Role::select, false, 2us);
	EXPECT_THAT(wave.violations().back(), HasSubstr("short pulse: strobe high"));
}

TEST(Simulator, ReportsAFastClock)
{
	Waveform wave("tm1638");

	wave.low = wave.high = 400ns;
	wave.strobed({0x40});
	EXPECT_THAT(wave.violations(), ElementsAre(HasSubstr("fast clock")));
}

TEST(Simulator, ReportsBadSetup)
{
	Waveform wave("cms1620b");

	wave.setup = 99ns;
	wave.strobed({0x40});
	EXPECT_THAT(wave.violations(), ElementsAre(HasSubstr("bad setup")));
}

TEST(Simulator, ReportsBadHold)
{
	Waveform wave("cms1620b");

	wave.set(Role::select, false, 1us);
	wave.high = 99ns;
	wave.bits(0, 1);
	wave.set(Role::data, true, 0ns);
	wave.set(Role::select, true, 0ns);
	EXPECT_THAT(wave.violations(),
		    ElementsAre(HasSubstr("bad hold: data"), HasSubstr("bad hold: strobe")));
}

TEST(Simulator, ReportsContention)
{
	Waveform wave("cms1620b");

	wave.begin_read(2us);
	wave.bits(0x00);
	EXPECT_THAT(wave.violations(), ElementsAre(HasSubstr("contention")));
}

TEST(Simulator, ReportsEarlyReadsAndOverReads)
{
	Waveform wave("cms1617");

	wave.begin_read(1us);
	for (int byte = 0; byte < 5; byte++)
		wave.bits(0xff);
	EXPECT_THAT(wave.violations(), ElementsAre(HasSubstr("early read")));
	wave.bits(1, 1);
	EXPECT_THAT(wave.violations().back(), HasSubstr("over-read"));
}

TEST(Simulator, ReportsWrongCommands)
{
	const std::vector<std::pair<Frames, std::string>> cases = {
		{{{0x48}}, "test mode"},
		{{{0x88}}, "garbage"},
		{{{0x01}}, "mode 1 is undefined"},
		{{{0x41}}, "neither reads nor writes"},
		{{{0x40}, {0xcd, 1, 2}}, "overrun"},
		{{{0x42}, {0xc0, 1}}, "no write command"},
	};

	for (const auto &[frames, report] : cases) {
		Waveform wave("cms1617");

		for (const Bytes &frame : frames)
			wave.strobed(frame);
		EXPECT_THAT(wave.violations(), ElementsAre(HasSubstr(report)));
	}
}

TEST(Simulator, ReportsAShortBurstOnTheSm1617Only)
{
	for (const std::string chip : {"sm1617", "tm1637"}) {
		Waveform wave(chip.c_str());

		wave.low = wave.high = 2us;
		wave.setup = 1us;
		wave.two_wire({0x40});
		wave.two_wire({0xc0, 1, 2});
		EXPECT_EQ(wave.violations(), chip == "tm1637"
						     ? Names{}
						     : Names{"short burst: an auto-increment write "
							     "needs all six bytes"});
	}
}

TEST(Simulator, AFastHostGarblesASlowLine)
{
	Waveform wave("cms1620b");

	wave.module.inject("slow=100");
	wave.strobed({0x8f});
	wave.strobed({0x8f});
	EXPECT_EQ(wave.module.take_frames(), (Frames{{0x0f}, {0x00}}));
}

TEST(Simulator, ALateKeyBitIsRightOnlyAfterTheRisingEdge)
{
	Waveform wave("cms1620b");

	wave.module.inject("late-keys");
	wave.module.set_key({2, 1}, true);
	wave.begin_read(2us);
	wave.bits(1, 1);
	wave.set(Role::clock, false, 500ns);
	EXPECT_FALSE(wave.module.sense(Role::data));
	wave.set(Role::clock, true, 0ns);
	EXPECT_TRUE(wave.module.sense(Role::data));
}

TEST(Simulator, RefusesUnknownFaultsAndKeys)
{
	Waveform wave("cms1620b");

	for (const char *fault :
	     {"", "melt", "slow", "slow=-1", "slow=1x", "stuck-low=vdd", "unplug=1"})
		EXPECT_THROW(wave.module.inject(fault), std::invalid_argument) << fault;
	EXPECT_THROW(wave.module.set_key({1, 1}, true), std::invalid_argument);
}

TEST(Simulator, BehindAShifterAChipMissesShortPulsesThatTheHostSees)
{
	Waveform wave("tm1628");

	wave.module.inject("shifter=20");
	wave.strobed({0x00});
	EXPECT_TRUE(wave.module.sense(Role::clock));
	EXPECT_THAT(wave.module.take_frames(), IsEmpty());
}

TEST(Simulator, ARepeatedModeBlanksOnlyChipsThatPromiseNothing)
{
	for (const std::string chip :
	     {"tm1668", "tm1618", "tm1628", "fd628", "pt6964", "aip1628"}) {
		Waveform wave(chip.c_str());

		wave.module.inject("lit");
		wave.strobed({0x03});
		EXPECT_EQ(wave.module.snapshot().brightness == 0, chip == "aip1628") << chip;
	}
}

TEST(Simulator, AnFd655LoadsOnlyWhileOn)
{
	Waveform wave("fd655");
	const Bytes before = wave.module.snapshot().ram;

	/* Bytes go out LSB first here, so 66 stays 66, and 12 80 is 48 01. */
	wave.two_wire({0x66, 0xff});
	EXPECT_EQ(wave.module.snapshot().ram, before);
	wave.two_wire({0x12, 0x80});
	wave.two_wire({0x66, 0xff});
	EXPECT_EQ(wave.module.snapshot().ram[0], 0xff);
}

} // namespace
} // namespace segmentd::test
