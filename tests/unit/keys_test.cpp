// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

const KeySet key_a = find_chip("cms1620b")->key_bit({2, 1});
const KeySet key_b = find_chip("cms1620b")->key_bit({2, 2});
constexpr const char *two_keys = "chip = 'cms1620b'\nkeys = { a = [2, 1], b = [2, 2] }\n";

using Timeline = std::vector<std::pair<int, KeySet>>;

std::string play(const std::string &settings, const Timeline &timeline)
{
	const PanelConfig config = panel_config(two_keys + settings);
	KeyEvents machine(config.board, config.key_timing);
	std::vector<KeyEvent> events;
	Names told;

	for (const auto &[ms, down] : timeline)
		machine.change(0, {down, Time(ms * 1ms)}, events);
	for (const KeyEvent &event : events)
		told.push_back(std::to_string(event.time.time_since_epoch() / 1ms) + " " +
			       event.key->name + " " + action_name(event.action));
	return join(told);
}

TEST(Debounce, TimingCases)
{
	/* One scan each 5 ms. */
	const std::map<std::string, std::string> cases = {
		{"..x....", "......."},
		{".xxxxxx", "..xxxxx"},
		{".xx.x.xxx", "..xxxxxxx"},
		{".x.x.xxx", "......xx"},
		{"xxxxxx.xxx", ".xxxxxxxxx"},
		{"xx......", ".xxxxx.."},
		{"xxxxxx..x.x...", ".xxxxxx......."},
	};

	for (const auto &[scans, expected] : cases) {
		Debouncer debouncer(20ms);
		std::string reported;
		Time now;

		for (const char scan : scans) {
			debouncer.feed(scan == 'x', now += 5ms);
			reported += debouncer.down() ? 'x' : '.';
		}
		EXPECT_EQ(reported, expected) << scans;
	}
}

TEST(KeyEvents, TimingCases)
{
	EXPECT_EQ(play("", {{0, key_a}, {499, 0}}), "0 a press, 499 a release");
	EXPECT_EQ(play("", {{0, key_a}, {750, 0}}),
		  "0 a press, 500 a repeat, 600 a repeat, 700 a repeat, 750 a release");
	EXPECT_EQ(play("repeat_ms = 0", {{0, key_a}, {999, 0}}), "0 a press, 999 a release");
	EXPECT_EQ(play("repeat_delay_ms = 0", {{0, key_a}, {5000, 0}}),
		  "0 a press, 1000 a long, 5000 a release");
	EXPECT_EQ(play("repeat_ms = 300", {{0, key_a}, {1150, 0}}),
		  "0 a press, 500 a repeat, 800 a repeat, 1000 a long, 1100 a repeat, 1150 a "
		  "release");
	EXPECT_EQ(play("long_ms = 0\nrepeat_ms = 0", {{0, key_a}, {5000, 0}}),
		  "0 a press, 5000 a release");
	EXPECT_EQ(play("", {{0, key_a}, {50, 0}, {350, key_a}, {400, 0}, {450, key_a}}),
		  "0 a press, 50 a release, 350 a press, 350 a double, 400 a release, 450 a press");
	EXPECT_EQ(play("", {{0, key_a}, {50, 0}, {351, key_a}}),
		  "0 a press, 50 a release, 351 a press");
	EXPECT_EQ(play("", {{0, key_a}, {400, 0}, {450, key_a}}),
		  "0 a press, 400 a release, 450 a press");
	EXPECT_EQ(play("double_ms = 0", {{0, key_a}, {50, 0}, {50, key_a}}),
		  "0 a press, 50 a release, 50 a press");
	EXPECT_EQ(play("repeat_ms = 0\nchords = { ab = ['a', 'b'] }",
		       {{0, key_a}, {100, key_a | key_b}, {1200, key_b}}),
		  "0 a press, 100 b press, 100 ab press, 1100 ab long, 1200 ab release, 1200 a "
		  "release");
	EXPECT_EQ(
		play("chords = { ab = ['a', 'b'] }", {{0, key_a | key_b}, {550, key_b}, {2000, 0}}),
		"0 a press, 0 b press, 0 ab press, 500 ab repeat, 550 ab release, 550 a release, "
		"2000 b release");
}

TEST(KeyEvents, AStallDoesNotEndInAHeapOfRepeats)
{
	EXPECT_EQ(play("", {{0, key_a}, {60'050, 0}}),
		  "0 a press, 1000 a long, 60000 a repeat, 60050 a release");
}

/* The rules for one key, a millisecond at a time. */
struct KeyModel {
	void tick(int now, bool is_down, const std::string &name, Names &told)
	{
		const auto tell = [&](const char *action) {
			told.push_back(std::to_string(now) + " " + name + " " + action);
		};
		const int held = now - pressed;

		if (down && !joined && held == 1000)
			tell("long");
		if (down && !joined && held >= 500 && held % 100 == 0)
			tell("repeat");
		if (is_down && !down) {
			tell("press");
			second = tapped && now - released <= 300;
			if (second)
				tell("double");
			pressed = now;
			joined = false;
		} else if (down && !is_down) {
			tell("release");
			tapped = held < 300 && !second && !joined;
			released = now;
		}
		down = is_down;
	}

	bool down = false;
	bool joined = false;
	bool tapped = false;
	bool second = false;
	int pressed = 0;
	int released = 0;
};

TEST(KeyEvents, RandomSequencesMatchASimpleModel)
{
	const PanelConfig config =
		panel_config(std::string(two_keys) + "chords = { ab = ['a', 'b'] }");
	KeyEvents machine(config.board, config.key_timing);
	std::minstd_rand random(9);
	std::map<std::string, KeyModel> models;
	std::vector<KeyEvent> events;
	Names expected;
	Names told;
	KeySet down = 0;

	for (int now = 0; now < 200'000; now++) {
		if (random() % 300 == 0) {
			down ^= random() % 2 ? key_a : key_b;
			machine.change(0, {down, Time(now * 1ms)}, events);
		} else if (machine.deadline() <= Time(now * 1ms)) {
			machine.advance(Time(now * 1ms), events);
		}
		for (const auto &[name, keys] :
		     {std::pair{"a", key_a}, {"b", key_b}, {"ab", key_a | key_b}})
			models[name].tick(now, (down & keys) == keys, name, expected);
		if (models["ab"].down)
			models["a"].joined = models["b"].joined = true;
	}
	for (const KeyEvent &event : events)
		told.push_back(std::to_string(event.time.time_since_epoch() / 1ms) + " " +
			       event.key->name + " " + action_name(event.action));
	EXPECT_TRUE(std::ranges::is_sorted(events, {}, &KeyEvent::time));
	std::ranges::sort(told);
	std::ranges::sort(expected);
	EXPECT_GT(expected.size(), 1000U);
	EXPECT_EQ(told, expected);
}

TEST(Grabs, AReleaseGoesToWhoeverGotThePress)
{
	const PanelConfig config = panel_config(two_keys);
	Layers layers(config.board);
	Keypad keypad(config, layers);
	const auto layer = layers.open(1, "menu", 0);
	const auto heard = [&](KeySet down, Duration time) {
		Names told;

		keypad.change(0, {down, Time(time)});
		for (const KeyDelivery &delivery : keypad.take_deliveries())
			told.push_back(action_name(delivery.event.action) +
				       (":" + delivery.listener));
		return told;
	};

	EXPECT_THAT(heard(key_a, 0s), ElementsAre("press:"));
	EXPECT_THAT(keypad.pressed(), ElementsAre("a"));
	layer->grab({"a"});
	EXPECT_THAT(heard(0, 2s), ElementsAre("release:"));
	EXPECT_THAT(heard(key_a, 3s), ElementsAre("press:menu"));
	EXPECT_THAT(heard(key_a, 3500ms), ElementsAre("repeat:menu"));
	EXPECT_THAT(keypad.pressed(), IsEmpty());
	layers.close(*layer);
	EXPECT_THAT(heard(0, 5s), ElementsAre("release:menu"));

	/* A grab that begins and ends while the key is down. */
	const auto first = layers.open(2, "menu", 0);

	EXPECT_THAT(heard(key_a, 6s), ElementsAre("press:"));
	first->grab({"a"});
	first->grab({});
	EXPECT_THAT(heard(0, 8s), ElementsAre("release:"));

	/* One menu gives way to another of the same client. A wider grab changes nothing. */
	first->grab({"a"});
	EXPECT_THAT(heard(key_a, 9s), ElementsAre("press:menu"));
	first->grab({"a", "b"});
	EXPECT_THAT(heard(key_a, 9500ms), ElementsAre("repeat:menu"));
	layers.open(3, "menu", -1)->grab({"a"});
	layers.close(*first);
	EXPECT_THAT(heard(0, 11s), ElementsAre("release:menu"));
}

} // namespace
} // namespace segmentd::test
