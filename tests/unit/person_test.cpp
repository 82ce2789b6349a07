// SPDX-License-Identifier: MIT
/* A seeded model of a person, who knows only what the chip has lit and what has sounded. */
#include <random>

#include <fmt/format.h>

#include "daemon/state/state_store.h"
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

class PersonCampaign : public testing::TestWithParam<unsigned> {
protected:
	void SetUp() override
	{
		store_.adopt(*bench_.panel, now());
		wait(100ms);
	}

	void TearDown() override { store_.release(*bench_.panel); }

	Now now() const { return bench_.clock.both(); }
	Layers &layers() const { return bench_.panel->layers(); }
	bool one_in(unsigned count) { return random_() % count == 0; }
	bool hears() { return bench_.front.is_beeping(); }

	/* A question's value blinks, so a dark moment does not end a reading of a number. */
	void look()
	{
		Image image = bench_.config.board.blank();

		for (const auto &[common, segment] :
		     is_unplugged_ ? sim::Pairs() : bench_.chip().outputs)
			bench_.config.board.set(image, {common, segment}, true);

		const std::string lit = trimmed(read(bench_.config.board, image));

		if (!lit.empty())
			last_lit_ = now().steady;
		else if (reads_a_number() && !is_unplugged_ && now().steady - last_lit_ < 530ms)
			return;
		if (std::exchange(reading_, lit) != lit)
			reading_since_ = now().steady;
	}

	bool reads_a_number() const { return parse_integer(reading_).has_value(); }

	void wait(Duration time)
	{
		for (; time > 0ns; time -= 10ms) {
			bench_.run_for(10ms);
			look();
		}
	}

	Names names() const
	{
		Names all;

		for (const auto &layer : layers().all())
			all.push_back(layer->name());
		return all;
	}

	void judge(bool holds, const std::string &promise)
	{
		judged_[promise]++;
		if (!holds)
			broken_.try_emplace(promise,
					    fmt::format("at {} ms, reading {}, with {}",
							now().steady.time_since_epoch() / 1ms,
							quote(reading_), join(names())));
	}

	Layer *find(const std::string &name) const
	{
		const auto found = std::ranges::find(layers().all(), name, &Layer::name);

		return found == layers().all().end() ? nullptr : found->get();
	}

	bool is_asked() const { return find("menu") && find("menu")->dialogs().asking(); }

	void tap(const std::string &key)
	{
		for (const bool down : {true, false}) {
			bench_.set_key(key, down);
			wait(40ms);
		}
	}

	/* A question's keys count as grabbed, unless another layer hides it. */
	bool is_ok_grabbed() const
	{
		const auto grabs = [](const auto &layer) { return !layer->claim().grabs.empty(); };

		return std::ranges::any_of(layers().all(), grabs) || (is_asked() && !find("APP"));
	}

	void tap_ok()
	{
		const Time pressed = now().steady;

		/* The contact has not settled yet, and a frame that was on its way has arrived. */
		bench_.take_events();
		bench_.set_key("ok", true);
		bench_.run_for(1ms);
		look();

		const std::string read = reading_;
		const Duration read_for = now().steady - reading_since_;
		const bool was_uncovered =
			reading_since_ >= last_closing_ && reading_since_ < last_closing_ + 50ms;
		const bool was_asked = is_asked();
		const bool may_vanish = is_ok_grabbed() || find(read) || hears();
		const std::vector<std::shared_ptr<Layer>> before = layers().all();

		tap("ok");

		bool has_acted = std::ranges::count(bench_.take_events(), "ok press");

		for (const auto &layer : before) {
			if (layer->closed_by().empty())
				continue;
			judge(layer->name() == read && read_for >= 480ms,
			      "no layer is closed unread");
			last_closing_ = pressed;
			has_acted = true;
		}
		if (was_asked && !is_asked()) {
			const DialogSequence &dialogs = find("menu")->dialogs();

			judge(dialogs.answer(dialogs.newest())->value == read &&
				      (!was_uncovered || read_for >= 480ms),
			      "every answer was read");
			layers().close(*find("menu"));
			wait(10ms);
			has_acted = true;
		}
		judge(has_acted || may_vanish, "no key is swallowed unseen");
	}

	void silence()
	{
		if (!hears())
			return;
		for (size_t tries = layers().all().size() + 1; tries && hears(); tries--) {
			wait(600ms);
			tap_ok();
		}
		judge(!hears(), "every alarm can be silenced");
	}

	void step_and_back()
	{
		const std::string value = reading_;
		const bool is_up = one_in(3);

		if (!reads_a_number() || last_lit_ != now().steady || is_jammed_)
			return;
		tap(is_up ? "up" : "down");
		if (reading_ == value || one_in(3))
			return;
		tap(is_up ? "down" : "up");
		judge(reading_ == value, "a step and its reverse cancel");
	}

	/* Its name is its text, which is how a person tells it. */
	void open(const std::string &text, int priority, Update update, const Names &closing_keys,
		  const Names &grabs = {})
	{
		if (find(text))
			return;

		Layer &layer = *layers().open_named(++ids_, text, priority);

		update.text = text;
		layer.apply(update, now());
		layer.close_on(closing_keys);
		layer.grab(grabs);
	}

	void raise_alarm()
	{
		const std::string text = one_in(2) ? "E1" : "E2";
		const bool is_only_alarm = !find("E1") && !find("E2");

		open(text, 100, {.urgent = true, .sound = Times{86'400'000}}, {"ok"},
		     one_in(2) ? Names{"*"} : Names());
		wait(30ms);
		if (is_only_alarm && !is_unplugged_)
			judge(reading_ == text, "a new alarm shows");
	}

	void ask()
	{
		if (!find("menu"))
			layers().open_named(++ids_, "menu", 5)
				->ask({"number", Amount{"5"}, Amount{"1"}, Amount{"17"},
				       Amount{"5"}},
				      now());
	}

	void close_all_and_step()
	{
		for (const auto &layer : std::vector(layers().all()))
			layers().close(*layer);
		ask();
		wait(30ms);
		step_and_back();
	}

	void cover_or_uncover()
	{
		if (find("APP"))
			layers().close(*find("APP"));
		else
			open("APP", 10, {}, {});
	}

	void unplug_or_plug()
	{
		is_unplugged_ = !is_unplugged_ && one_in(2);
		bench_.module.inject(is_unplugged_ ? "unplug" : "none");
		/* The daemon learns of either only at a refresh. */
		wait(800ms);
	}

	void set_keys(const Names &keys, bool down, Duration then)
	{
		for (const std::string &key : keys)
			bench_.set_key(key, down);
		wait(then);
	}

	/* Water bridges ok and two more keys at once, and dries off them one by one. */
	void spill()
	{
		Names wet = {"ok", "up", "down", "pad"};
		const Names before = names();
		const bool was_asked = is_asked();

		wet.erase(wet.begin() + static_cast<int>(1 + random_() % 3));
		set_keys(wet, true, 100ms + random_() % 4 * 300ms);
		for (std::ranges::shuffle(wet, random_); !wet.empty(); wet.pop_back())
			set_keys({wet.back()}, false, 40ms + random_() % 3 * 300ms);
		judge(names() == before && is_asked() == was_asked,
		      "no spill opens a lock or answers a question");
	}

	/* A sleeve brushes a second key while a hand leans on the one that unlocks. */
	void lean_on_the_lock()
	{
		const bool is_brushed = one_in(2);

		if (!find("L"))
			layers().open_named(++ids_, "L", 200)->close_on({"open"});
		set_keys({"pad"}, true, 100ms);
		set_keys({"crumb"}, is_brushed || is_stuck_, 40ms);
		set_keys({"crumb"}, is_stuck_, 500ms);
		set_keys({"pad"}, false, 40ms);
		if (is_brushed && !is_stuck_)
			judge(find("L"), "no brushed hold opens a lock");
		else if (!is_jammed_ && !find("E1") && !find("E2"))
			judge(!find("L"), "a hold alone opens it, even beside a stuck key");
		if (find("L"))
			layers().close(*find("L"));
	}

	void stick_or_free()
	{
		set_keys({"crumb"}, is_stuck_ = !is_stuck_ && one_in(2), 40ms);
		bench_.panel->keypad().skip(1min);
	}

	/* It lies below all else, so it is often covered. */
	void enter_a_pin()
	{
		const auto layer = layers().open(++ids_, ":1.1", -1);

		layer->ask({"pin"}, now());
		wait(30ms);
		bench_.take_events();
		for (const char *key : {"up", "down"})
			tap(key);
		judge(std::ranges::none_of(bench_.take_events(),
					   [](const std::string &event) {
						   return event.starts_with("up") ||
							  event.starts_with("down");
					   }),
		      "no app hears a PIN's keys");
		layers().close(*layer);
	}

	void lock_and_lose_the_picture()
	{
		Layer &layer = *layers().open_named(++ids_, "t", 300);

		layer.apply({.awake = one_in(2), .urgent = one_in(2), .icons = {{"lamp", false}}},
			    now());
		layer.apply({.countdown_ms = 600'000, .expires_ms = 100}, now());
		layer.grab({"*"});
		layer.remember();

		const std::optional<SavedLayer> after_cut = after_power_cut(save(layer, ""));

		wait(150ms);
		judge(layer.claim().grabs.empty() && (!after_cut || after_cut->grabs.empty()),
		      "a panel that has lost its picture has lost its grabs");
		layers().close(layer);
	}

	void restart()
	{
		store_.release(*bench_.panel);
		bench_.restart();
		store_.adopt(*bench_.panel, now());
		wait(100ms);
	}

	Bench bench_{R"(board = "tm1637-4digit"
host_keys = { ok = 1, up = 2, down = 3, jam = 5, pad = 6, crumb = 7 }
buzzer = 4
leds.lamp = 8
refresh_ms = 200
gestures.wipe = { hold = "jam", ms = 300, text = "Hd" }
gestures.open = { hold = "pad", ms = 400 })"};
	StateStore store_{""};
	std::minstd_rand random_{GetParam()};
	uint64_t ids_ = 0;
	bool is_unplugged_ = false;
	bool is_jammed_ = false;
	bool is_stuck_ = false;

	std::string reading_;
	Time reading_since_{};
	Time last_lit_{};
	Time last_closing_{};
	std::map<std::string, int> judged_;
	/* For each promise, where it was first broken. */
	std::map<std::string, std::string> broken_;
};

TEST_P(PersonCampaign, AKeyActsOnlyOnWhatHasBeenRead)
{
	const std::vector<std::function<void()>> steps = {
		[this] { raise_alarm(); },
		[this] { open("r1", 0, {}, {"ok"}); },
		[this] { open("r2", 1, {.sound = Times{86'400'000}}, {"ok"}); },
		[this] { ask(); },
		[this] { ask(); },
		[this] { cover_or_uncover(); },
		[this] { layers().notify("Hd1", 700ms, now()); },
		[this] { bench_.set_key("jam", is_jammed_ = !is_jammed_ && one_in(2)); },
		[this] { unplug_or_plug(); },
		[this] { restart(); },
		[this] { tap_ok(); },
		[this] { tap_ok(), tap_ok(); },
		[this] { tap_ok(), tap_ok(); },
		[this] { silence(); },
		[this] { step_and_back(), step_and_back(), step_and_back(); },
		[this] { close_all_and_step(); },
		[this] { spill(); },
		[this] { lean_on_the_lock(); },
		[this] { stick_or_free(); },
		[this] { enter_a_pin(); },
		[this] { lock_and_lose_the_picture(); },
	};

	for (int count = 0; count < 1000; count++) {
		steps[random_() % steps.size()]();
		wait(30ms + random_() % 4 * 200ms);
	}
	EXPECT_THAT(broken_, IsEmpty());
	EXPECT_EQ(judged_.size(), 11);
	for (const auto &[promise, count] : judged_)
		EXPECT_GE(count, 5) << promise;
}

INSTANTIATE_TEST_SUITE_P(Seeds, PersonCampaign, testing::Range(1U, 4U, unsigned{campaign_stride}));

} // namespace
} // namespace segmentd::test
