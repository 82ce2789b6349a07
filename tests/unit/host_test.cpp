// SPDX-License-Identifier: MIT
/* Keys, knobs, LEDs and buzzers on the host, in virtual time. */
#include <linux/input-event-codes.h>

#include "daemon/host/shared_inputs.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

const std::string plain = "chip = 'tm1640'\nrefresh_ms = 3600000\ndouble_ms = 0\n";

/* Plays a line for each contact, with a character each millisecond: x is closed. */
void play(Bench &bench, const Names &contacts, bool stalled = false)
{
	bench.run_for(1ms);
	for (size_t i = 0; i < contacts[0].size(); i++) {
		for (unsigned line = 0; line < contacts.size(); line++)
			bench.front.lines().set(line, contacts[line][i] != 'x');
		stalled ? bench.clock.work(1ms) : bench.run_for(1ms);
	}
	bench.run_for(100ms);
}

std::string times(int count, const std::string &part)
{
	return count ? part + times(count - 1, part) : "";
}

TEST(HostKey, BounceAndGlitchesMakeNoPhantom)
{
	const std::string held(30, 'x');
	const Names tap = {"k press", "k release"};
	const std::vector<std::pair<std::string, Names>> cases = {
		{".x.", {}},
		{".x.x.x.x.", {}},
		{"." + held + ".", tap},
		{"x.x.xxx...xxx" + held + "...xxx.x.", tap},
		{held + "." + held + ".", tap},
		{"xxx.", tap}};

	for (const bool stalled : {false, true}) {
		for (const auto &[contact, events] : cases) {
			Bench bench(plain + "host_keys.k = 1");

			play(bench, {contact}, stalled);
			EXPECT_EQ(bench.take_events(), events) << contact;
			EXPECT_EQ(bench.host_job->next_due(), never);
		}
	}
}

TEST(HostKey, AnOverflowLeavesItAsTheLineIs)
{
	Bench bench(plain + "host_keys.k = 1");

	play(bench, {times(20, "x.") + "x"}, true);
	EXPECT_THAT(bench.take_events(), ElementsAre("k press"));
	play(bench, {times(20, ".x") + "."}, true);
	EXPECT_THAT(bench.take_events(), ElementsAre("k release"));
}

TEST(HostKey, JoinsAChordWithAChipsKeyAndClicksOnlyAlone)
{
	Bench bench("chip = 'tm1637'\nkeys.a = [1, 1]\nhost_keys.b = 1\nchords.ab = ['a', "
		    "'b']\nrepeat_ms = 0");
	const auto hold = [&](const std::string &key, Duration time) {
		for (const bool down : {true, false}) {
			bench.set_key(key, down);
			bench.run_for(down ? time : 1s);
		}
	};

	hold("b", 999ms);
	hold("b", 1100ms);
	hold("ab", 100ms);
	EXPECT_THAT(bench.clicks, ElementsAre("b", "ab"));
}

TEST(HostKey, ABusyLineCostsOnlyItAndItsReleaseIsNoClick)
{
	Bench bench("chip = 'tm1637'\nhost_keys = { a = 1, b = 2 }");

	bench.set_key("a", true);
	bench.run_for(50ms);
	bench.front.inject("busy@a");
	bench.set_key("b", true);
	bench.show({.text = "1"});
	bench.run_for(50ms);
	EXPECT_THAT(bench.take_events(), ElementsAre("a press", "a release", "b press"));
	EXPECT_THAT(bench.cancels, ElementsAre("a"));
	EXPECT_THAT(bench.clicks, IsEmpty());
	EXPECT_EQ(bench.state(), State::online);
	EXPECT_THAT(bench.panel->status().fault, testing::StartsWith("key a: "));
	bench.front.inject("none");
	EXPECT_TRUE(bench.run_until([&] { return bench.panel->keypad().pressed().size() == 2; },
				    510ms));
	EXPECT_EQ(bench.panel->status().fault, "");
}

std::string turned(int edges, const Names &contacts, bool stalled = false)
{
	Bench bench(plain + "knobs = [{ a = 1, b = 2, left = 'L', right = 'R', edges = " +
		    std::to_string(edges) + " }]");
	std::string steps;

	play(bench, contacts, stalled);
	for (const std::string &click : bench.clicks)
		steps += click;
	EXPECT_EQ(bench.take_events().size(), 2 * steps.size());
	EXPECT_EQ(bench.host_job->next_due(), never);
	return steps;
}

TEST(Knob, CountsDetentsFromTheOrderOfEdges)
{
	const std::vector<std::tuple<int, Names, std::string>> cases = {
		{4, {".xx..xx..", "..xx..xx."}, "RR"},
		{4, {"..xx.", ".xx.."}, "L"},
		{4, {"x.xxxxx.x.....", "....x.xxxxx.x."}, "R"},
		{4, {".xxxx.", "..xx.."}, ""},
		{4, {".xx.....xxx.", "..xxxxxxxx.."}, ""},
		{2, {".xx..", "..xx."}, "RR"},
		{2, {"x.xxxxxxx.", "....x.xx.."}, "RL"},
		{1, {".xx..", "..xx."}, "RRRR"},
		{1, {"x.x.xxxxxxxxxxx.x.", ".................."}, "RL"}};

	for (const bool stalled : {false, true})
		for (const auto &[edges, contacts, steps] : cases)
			EXPECT_EQ(turned(edges, contacts, stalled), steps) << contacts[0];
}

/* Its maker promises only a's level at a detent, and b may be on either side of its edge. */
TEST(Knob, WithTwoEdgesEachDetentCountsOnceWhereverBRests)
{
	const auto slowly = [](const std::string &contact) {
		std::string stretched;

		for (const char level : contact)
			stretched.append(10, level);
		return stretched;
	};
	const std::vector<std::pair<Names, std::string>> cases = {
		{{".x", ".."}, "R"},
		{{".xxxxx", "..x.x."}, "R"},
		{{".xx.", "..xx"}, "RR"},
		{{".x.", "..."}, "RL"},
		{{"..x", ".xx"}, "L"},
		{{".....", ".x.x."}, ""},
		{{".xx..xx..", "..xx..xx."}, "RRRR"}};

	for (const auto &[contacts, steps] : cases)
		EXPECT_EQ(turned(2, {slowly(contacts[0]), slowly(contacts[1])}), steps)
			<< contacts[0] << " " << contacts[1];
}

TEST(Knob, AnOverflowLosesStepsButTurnsNoneRound)
{
	/* Contact a bounces, so its queue is full long before b's. */
	const Names contacts = {times(9, "x.x.xx.."), times(9, ".....xx.")};

	for (const int edges : {1, 2, 4})
		EXPECT_THAT(turned(edges, contacts, true), testing::MatchesRegex("R+")) << edges;
}

TEST(Led, OutlastsPowerAndBrightnessAndStillBlinks)
{
	Bench bench(plain + "leds.standby = 1");

	bench.panel->set_power(false);
	bench.show({.icons = {{"standby", true}}, .blink_icons = Names{"standby"}});
	EXPECT_TRUE(bench.front.lines().level(0));
	bench.run_for(510ms);
	EXPECT_FALSE(bench.front.lines().level(0));
	bench.run_for(500ms);
	EXPECT_TRUE(bench.front.lines().level(0));
	bench.panel->retire(StopReason::stop);
	bench.host_job->flush();
	EXPECT_FALSE(bench.front.lines().level(0));
}

class Buzzing : public testing::Test {
protected:
	void beep(const std::vector<uint32_t> &ms, uint32_t times)
	{
		bench_.panel->beep({ms, times}, bench_.clock.now());
	}

	/* A character for each 10 ms. */
	std::string listen(size_t length)
	{
		std::string sound;

		while (sound.size() < length) {
			bench_.run_for(5ms);
			sound += bench_.front.is_beeping() ? 'x' : '.';
			bench_.run_for(5ms);
		}
		return sound;
	}

	void SetUp() override { bench_.sync(); }

	Bench bench_{plain + "buzzer = 1\nhost_keys.k = 2\nkey_beep_ms = 15"};
};

TEST_F(Buzzing, PlaysItsPatternAndANewOneReplacesIt)
{
	beep({20, 10, 10, 30}, 2);
	EXPECT_EQ(listen(16), "xx.x...xx.x.....");
	beep({20}, 3);
	EXPECT_EQ(listen(5), "xx..x");
	beep({0, 20, 10}, 1);
	EXPECT_EQ(listen(5), "..x..");
	for (const auto &[ms, times] :
	     {std::pair<std::vector<uint32_t>, uint32_t>{{}, 1}, {{0, 0}, 9}, {{50}, 0}}) {
		beep({1000}, 1);
		EXPECT_EQ(listen(1), "x");
		beep(ms, times);
		EXPECT_EQ(listen(1), ".");
	}
}

TEST_F(Buzzing, EndsAfterTenMinutes)
{
	beep({UINT32_MAX}, UINT32_MAX);
	bench_.run_for(10min - 10ms);
	EXPECT_EQ(listen(2), "x.");
	EXPECT_EQ(bench_.host_job->next_due(), never);
}

TEST_F(Buzzing, AKeyBeepsUnlessAPatternPlays)
{
	bench_.set_key("k", true);
	EXPECT_EQ(listen(4), "xx..");
	bench_.set_key("k", false);
	beep({0, 100, 10}, 1);
	EXPECT_EQ(listen(4), "....");
	bench_.set_key("k", true);
	EXPECT_EQ(listen(8), "......x.");
}

TEST_F(Buzzing, IsSilentAfterAFaultAKillAndAStop)
{
	beep({20, 20}, 1000);
	EXPECT_EQ(listen(1), "x");
	bench_.front.inject("busy@buzzer");
	listen(4);
	bench_.front.inject("none");
	bench_.run_for(510ms);
	EXPECT_EQ(listen(8), "........");

	bench_.front.lines().set(1, true);
	EXPECT_TRUE(bench_.front.is_beeping());
	bench_.restart();
	EXPECT_EQ(listen(1), ".");

	beep({1000}, 1);
	EXPECT_EQ(listen(1), "x");
	bench_.panel->retire(StopReason::stop);
	bench_.host_job->flush();
	EXPECT_FALSE(bench_.front.is_beeping());
}

/* One input device, which has a key, an axis and a bell. */
struct Device {
	bool present = true;
	bool down = false;
	const void *grabber = nullptr;
	std::map<const void *, std::vector<InputEvent>> queues;
	std::vector<int> bell;

	void emit(const InputEvent &event)
	{
		down = event.type == EV_KEY ? event.value : down;
		for (auto &[reader, queue] : queues)
			if (!grabber || grabber == reader)
				queue.push_back(event);
	}
};

class StandInInput final : public InputNode, public Ports {
public:
	explicit StandInInput(Device &device) : device_(device) { device.queues[this] = {}; }

private:
	std::unique_ptr<InputLine> listen(const HostLine & /* line */, bool /* may_poll */) override
	{
		return nullptr;
	}
	std::unique_ptr<Pin> drive(const HostLine & /* line */, bool /* on */) override
	{
		return nullptr;
	}
	int descriptor() const override { return -1; }
	bool is_down(unsigned /* type */, unsigned /* code */) const override
	{
		return device_.down;
	}
	void send(const InputEvent &event) override { device_.bell.push_back(event.value); }
	void grab() override { device_.grabber = this; }
	void gather() override { shared_.gather(); }

	std::unique_ptr<InputNode> open(const std::string &name, bool for_writing) override
	{
		const auto own = [&] { return std::make_unique<StandInInput>(device_); };

		events();
		return for_writing ? own() : shared_.reader(name, own);
	}

	bool has(unsigned type, unsigned code) const override
	{
		return std::set<sim::Pair>{
			{EV_KEY, KEY_ENTER}, {EV_REL, REL_DIAL}, {EV_SND, SND_BELL}}
			.contains({type, code});
	}

	std::vector<InputEvent> events() override
	{
		if (!device_.present)
			throw PinError(FaultCode::io_error, "no such device");
		return std::exchange(device_.queues[this], {});
	}

	Device &device_;
	SharedInputs shared_;
};

TEST(InputDevice, GivesKeysAndDetentsAndSoundsAndIsPickedUpAgain)
{
	Device device;
	Bench bench(
		plain +
		"host_keys = { ok = { input = 'd', code = 'KEY_ENTER', grab = true }, no = { input "
		"= 'd', code = 'KEY_A' } }\n"
		"knobs = [{ input = 'd', left = 'l', right = 'r' }]\nbuzzer = { input "
		"= 'd' }\nkey_beep_ms = 5");

	bench.ports = [&] { return std::make_unique<StandInInput>(device); };
	bench.restart();
	bench.run_for(10ms);
	EXPECT_EQ(bench.panel->status().fault, "key no: input device d has no key with that code");
	device.emit({EV_REL, REL_DIAL, -2, bench.clock.now()});
	device.emit({EV_KEY, KEY_ENTER, 1, bench.clock.now() + 1ns});
	device.emit({EV_KEY, KEY_ENTER, 2, bench.clock.now() + 2ns});
	bench.run_for(10ms);
	EXPECT_THAT(bench.take_events(),
		    ElementsAre("l press", "l release", "l press", "l release", "ok press"));
	EXPECT_THAT(device.bell, ElementsAre(0, 1, 0));
	EXPECT_NE(device.grabber, nullptr);
	device.present = false;
	bench.run_for(10ms);
	EXPECT_THAT(bench.take_events(), ElementsAre("ok release"));
	device.present = true;
	bench.run_for(500ms);
	EXPECT_THAT(bench.take_events(), ElementsAre("ok press"));
}

TEST(InputDevice, ABuzzerThatHasGoneIsMissedBeforeItIsNeeded)
{
	Device device;
	Bench bench(plain + "buzzer = { input = 'd' }");

	bench.ports = [&] { return std::make_unique<StandInInput>(device); };
	bench.restart();
	bench.run_for(10ms);
	device.present = false;
	bench.run_for(3s);
	EXPECT_EQ(bench.panel->status().fault, "the buzzer: no such device");
}

/* As drivers/input/input.c ends a packet: with 1 if the kernel made it up, and else with 0. */
void emit_key(Device &device, Bench &bench, int value, int report)
{
	device.emit({EV_KEY, KEY_ENTER, value, bench.clock.now()});
	device.emit({EV_SYN, SYN_REPORT, report, bench.clock.now()});
	bench.run_for(100ms);
}

TEST(InputDevice, AReleaseThatTheKernelMakesUpIsCancelledAndFiresNoHold)
{
	Device device;
	Bench bench(plain + "host_keys.ok = { input = 'd', code = 'KEY_ENTER' }\n"
			    "gestures.wipe = { hold = 'ok', ms = 1000 }\n"
			    "gestures.longer = { hold = 'ok', ms = 9000 }");

	bench.ports = [&] { return std::make_unique<StandInInput>(device); };
	bench.restart();
	for (const int report : {1, 0}) {
		bench.run_for(1s);
		emit_key(device, bench, 1, 0);
		/* The kernel's repeats end with 1 too. */
		emit_key(device, bench, 2, 1);
		bench.run_for(1s);
		emit_key(device, bench, 0, report);
		EXPECT_THAT(bench.cancels, ElementsAre("ok"));
		EXPECT_EQ(std::ranges::count(bench.take_events(), "wipe press"), 1 - report);
	}
}

TEST(InputDevice, AReleaseInAPacketThatIsMerelyFullIsReal)
{
	Device device;
	Bench bench(plain + "host_keys.ok = { input = 'd', code = 'KEY_ENTER' }");

	bench.ports = [&] { return std::make_unique<StandInInput>(device); };
	bench.restart();
	bench.run_for(10ms);
	emit_key(device, bench, 1, 0);
	device.emit({EV_MSC, MSC_SCAN, 7, bench.clock.now()});
	emit_key(device, bench, 0, 1);

	emit_key(device, bench, 1, 0);
	device.emit({EV_KEY, KEY_ENTER, 0, bench.clock.now()});
	device.emit({EV_SYN, SYN_REPORT, 1, bench.clock.now()});
	device.emit({EV_KEY, KEY_A, 0, bench.clock.now()});
	device.emit({EV_SYN, SYN_REPORT, 0, bench.clock.now()});
	bench.run_for(10ms);
	EXPECT_THAT(bench.clicks, ElementsAre("ok", "ok"));
	EXPECT_THAT(bench.cancels, IsEmpty());
}

TEST(InputDevice, ADoorThatTheKernelLetsGoOfIsUnknownAndNotOff)
{
	Device device;
	Bench bench(plain + "host_keys.door = { input = 'd', code = 'KEY_ENTER' }\n"
			    "switches = ['door']");
	const auto door = [&] { return bench.panel->keypad().switches().levels().at("door"); };

	bench.ports = [&] { return std::make_unique<StandInInput>(device); };
	bench.restart();
	emit_key(device, bench, 1, 0);
	EXPECT_EQ(door(), "on");
	emit_key(device, bench, 0, 1);
	EXPECT_EQ(door(), "unknown");
}

} // namespace
} // namespace segmentd::test
