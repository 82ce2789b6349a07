// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

Now at(Duration time)
{
	return {Time(time), WallTime(time)};
}

class LayersTest : public testing::Test {
protected:
	Image ram(Duration now = 0s) const
	{
		Time next = never;

		return layers_.stack().compose(at(now), next);
	}

	std::shared_ptr<Layer> open(int32_t priority, const Update &update,
				    const std::string &owner = "a")
	{
		auto layer = layers_.open(++ids_, owner, priority);

		layer->apply(update, at(0s));
		return layer;
	}

	const Board board_ =
		panel_config(
			"board = 'tm1637-4digit'\nicons = { net = [5, 1] }\nkeys = { ok = [1, 1] }")
			.board;
	Layers layers_{board_};
	uint64_t ids_ = 0;
};

TEST(Painting, DigitsHideWhatLiesBelowInTheirFieldAndOtherIconsShowThrough)
{
	Glass glass("board = 'tm1637-clock'\nicons = { net = [5, 1] }");
	Content &above = glass.open(-5);

	glass.apply({.text = "8",
		     .icons = {{"net", true}, {"colon", true}},
		     .segments = {{{1, 7}, false}, {{4, 7}, true}}});
	EXPECT_EQ(glass.read(), "0 : -");
	glass.apply(above, {.text = "4"});
	EXPECT_EQ(glass.read(), "4   ");
	EXPECT_EQ(glass.icons(), Names{"net"});
	glass.apply(above, {.icons = {{"net", false}}, .segments = {{{2, 4}, true}}});
	EXPECT_EQ(glass.read(), "4_  ");
	EXPECT_THAT(glass.icons(), IsEmpty());
	glass.stack.notify("9:30", 1s, glass.at(0s));
	EXPECT_EQ(glass.read(), " 9:30");
}

TEST(Painting, SegmentsStayInOtherFields)
{
	Glass glass("chip = 'tm1637'\ndigits = [1, 2]\nfields = { a = [1], b = [2] }");

	glass.apply({.segments = {{{1, 7}, true}, {{2, 7}, true}}});
	glass.stack.notify("1", 1s, glass.at(0s));
	EXPECT_EQ(glass.read(), "1|-");
}

TEST(Painting, DigitsHideThePointsThatTurningHasPutOnTop)
{
	Glass glass("board = 'tm1637-4digit'\nrotate = true");

	glass.apply({.segments = {{{2, 8}, true}}});
	glass.stack.notify("", 1s, glass.at(0s));
	EXPECT_EQ(glass.ram(), Image(32));
}

TEST(Painting, ALampTestOutshinesANotice)
{
	Glass glass("chip = 'tm1637'\ndigits = [1]");
	Update all;

	for (const Output output : glass.board.outputs())
		all.segments[output] = true;
	glass.apply(glass.open(INT32_MAX), all);
	glass.stack.notify("1", 1s, glass.at(0s));
	EXPECT_EQ(glass.read(), "8.");
}

TEST_F(LayersTest, ANoticeCoversAllForItsTimeAndANewerOneReplacesIt)
{
	open(INT32_MAX, {.text = "1"});
	layers_.notify("2", 5s, at(0s));
	layers_.notify("3", 1s, at(1s));
	EXPECT_THROW(layers_.notify(std::string(5000, '4'), 9s, at(1s)), Refusal);
	layers_.expire(Time(2s - 1ns));
	EXPECT_EQ(ram(1s)[0], 0x4f);
	layers_.expire(Time(2s));
	EXPECT_EQ(ram()[0], 0x06);
}

TEST_F(LayersTest, APanelHolds64)
{
	for (int i = 0; i < 64; i++)
		open(0, {});
	EXPECT_THAT(error_of([&] { open(0, {}); }), HasSubstr("64 layers, which is the limit"));
}

struct RevisionSaver : Saver {
	explicit RevisionSaver(const Layers &watched) : layers(watched) {}

	void save(Saving /* saving */) override
	{
		revision = layers.kept_revision();
		saves++;
	}

	void sync(const std::string & /* client */, const Reply &reply) override { reply(nullptr); }
	std::string obstacle() override { return ""; }

	const Layers &layers;
	uint64_t revision = layers.kept_revision();
	unsigned saves = 0;
};

TEST(AChangedLayer, IsSavedBeforeTheCallReturnsAndDrawnAtTheNextRun)
{
	Bench bench("board = 'tm1637-4digit'\nkeys = { ok = [1, 1], up = [1, 2], down = [1, 3] }");
	Layers &layers = bench.panel->layers();
	Layer &layer = *layers.open_named(1, "a", 0);
	const Now now = bench.clock.both();
	const std::function<void()> changes[] = {
		[&] { layer.apply({.text = "1"}, now); },
		[&] { layer.edit(&Content::clear); },
		[&] { layer.grab({"up"}); },
		[&] { layer.close_on({"ok"}); },
		[&] { layer.ask({"number"}, now); },
		[&] { layer.press("up", false, now.steady); },
		[&] { layers.skip(1s); },
		[&] { layers.open_named(2, "a", 5); },
		[&] { layers.close(layer); },
	};
	RevisionSaver saver(layers);
	const uint64_t &saved = saver.revision;

	bench.panel->set_saver(&saver);
	for (const auto &change : changes) {
		const uint64_t saved_before = saved;

		bench.run_for(50ms);

		const uint64_t drawn_before = bench.panel->hardware().picture_revision();

		change();
		EXPECT_GT(saved, saved_before) << &change - changes;
		bench.run_for(50ms);
		EXPECT_GT(bench.panel->hardware().picture_revision(), drawn_before)
			<< &change - changes;
	}
}

TEST(SkippedTime, IsSavedOnceHoweverManyDeadlinesItPasses)
{
	Bench bench("board = 'tm1637-4digit'");
	Layers &layers = bench.panel->layers();
	const Now now = bench.clock.both();

	for (uint64_t id = 1; id <= 10; id++)
		layers.open_named(id, "job" + std::to_string(id), 0)
			->apply({.text = "run", .expires_ms = id * 1000}, now);

	RevisionSaver saver(layers);

	bench.panel->set_saver(&saver);
	bench.panel->skip(1min, now);
	bench.panel->set_saver(nullptr);
	EXPECT_EQ(layers.stack().read(now), "    ");
	EXPECT_EQ(saver.saves, 1U);
	EXPECT_EQ(saver.revision, layers.kept_revision());
}

/* A layer, as the rules describe it. */
struct Described {
	std::shared_ptr<Layer> real;
	std::optional<uint8_t> cell{};
	std::optional<bool> icon{};
	bool grabs = false;
};

template <typename Has>
const Described *highest(const std::vector<Described> &in_order_of_opening, Has has)
{
	const Described *best = nullptr;

	for (const Described &layer : in_order_of_opening)
		if (has(layer) && (!best || layer.real->priority() >= best->real->priority()))
			best = &layer;
	return best;
}

TEST_F(LayersTest, RandomSequencesMatchASimpleModel)
{
	std::minstd_rand random(5);
	std::vector<Described> model;

	for (int step = 0; step < 5000; step++) {
		const std::string owner(1, static_cast<char>('a' + random() % 6));
		const size_t action = model.empty() ? 0
						    : random() % (model.size() < 20 ? 10 : 7) +
							      (model.size() < 20 ? 0 : 3);
		const size_t index = random() % std::max<size_t>(model.size(), 1);

		if (action < 3) {
			model.push_back({open(static_cast<int32_t>(random() % 5) - 2, {}, owner)});
		} else if (Described &layer = model[index]; action < 5) {
			layer.cell = static_cast<uint8_t>(random());
			layer.real->apply({.digits = Bytes{*layer.cell}}, at(0s));
		} else if (action == 5) {
			layer.icon = random() % 2;
			layer.real->apply({.icons = {{"net", *layer.icon}}}, at(0s));
		} else if (action == 6) {
			layer.grabs = !layer.grabs;
			layer.real->grab(layer.grabs ? Names{"ok"} : Names{});
		} else if (action == 7) {
			layer.real->edit(&Content::clear);
			layer.cell.reset();
			layer.icon.reset();
		} else if (action == 8) {
			layers_.close(*layer.real);
			model.erase(model.begin() + static_cast<ptrdiff_t>(index));
		} else {
			layers_.close_all_of(owner);
			std::erase_if(model, [&](const Described &other) {
				return other.real->owner() == owner;
			});
		}

		const Described *digits =
			highest(model, [](auto &layer) { return layer.cell.has_value(); });
		const Described *icon =
			highest(model, [](auto &layer) { return layer.icon.has_value(); });
		const Described *grab = highest(model, [](auto &layer) { return layer.grabs; });

		ASSERT_EQ(ram()[0], digits ? digits->cell : 0) << step;
		ASSERT_EQ(ram()[4], icon && icon->icon == true) << step;
		ASSERT_EQ(layers_.focus().target("ok").client, grab ? grab->real->owner() : "")
			<< step;
	}
}

} // namespace
} // namespace segmentd::test
