// SPDX-License-Identifier: MIT
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

/* 2026-03-29 00:59:59 UTC, a second before summer time begins in central Europe. */
constexpr Duration before_summer = 1774745999s;

class ContentTest : public testing::Test {
protected:
	void TearDown() override { unsetenv("TZ"); }

	Picture at(Time time, Duration wall = {})
	{
		Picture picture{Cells(4)};

		next_ = never;
		content_.draw(0, picture, {time, wall}, next_);
		return picture;
	}

	Picture text(const char *shown) const { return still_picture(shown, board_); }

	const Board board_ =
		panel_config("board = 'tm1637-clock'\nicons = { wifi = [[5, 1], [5, 2]] }").board;
	Content content_{board_};
	Time next_ = never;
};

TEST_F(ContentTest, AStillPictureSchedulesNothing)
{
	for (const Update &update : {Update{.text = "12:34\n"}, Update{.digits = Bytes{1}},
				     Update{.frames = Animation{{1}}}}) {
		content_.apply(update, 0s);
		at(5s);
		EXPECT_EQ(next_, never);
	}
}

TEST_F(ContentTest, DropsOneTrailingNewline)
{
	content_.apply({.text = "1\n\n"}, 0s);
	EXPECT_EQ(at(0s).cells, (Cells{0x06, 0x149, 0, 0}));
	EXPECT_EQ(content_.text(), "1\n");
}

TEST_F(ContentTest, ScrollsRoundAndKeepsItsPlaceWhenRepeated)
{
	const Names steps = {"1234", "1234", "1234", "2345", "345",  "45",
			     "5",    "",     "   1", "  12", " 123", "1234"};

	for (size_t i = 0; i < steps.size(); i++) {
		const Time now = static_cast<int>(i) * 100ms;

		content_.apply({.text = "12345", .scroll_ms = 100}, now);
		EXPECT_EQ(at(now + 7ms), text(steps[i].c_str())) << i;
		EXPECT_EQ(next_, now + 100ms);
	}
}

TEST_F(ContentTest, FramesDoNotDriftOverAYear)
{
	const Time year = 365 * 24h;

	content_.apply({.frames = Animation{{1}, {2}, {4}}, .frame_ms = 100}, 3ms);
	EXPECT_EQ(at(year + 150ms).cells, (Cells{2, 0, 0, 0}));
	EXPECT_EQ(next_, year + 203ms);
}

TEST_F(ContentTest, BlinksWhatIsChosenUntilTheDigitsAreReplaced)
{
	content_.apply({.text = "12:34", .blink_mask = 0b0011}, 0s);
	EXPECT_EQ(at(499ms), text("12:34"));
	EXPECT_EQ(at(500ms), text("  :34"));
	content_.apply({.blink_ms = 100, .blink_mask = 0, .blink_colon = true}, 0s);
	EXPECT_EQ(at(100ms), text("1234"));
	content_.apply({.text = "12:34", .blink_ms = 100}, 1s);
	EXPECT_EQ(at(1100ms), text(""));
	content_.apply({.text = "12:34"}, 2s);
	EXPECT_EQ(at(2100ms), text("12:34"));
	EXPECT_EQ(next_, never);
}

TEST_F(ContentTest, CountsDownAndFinishesOnce)
{
	content_.apply({.countdown_ms = 61'500}, 10s);
	EXPECT_EQ(at(10s), text("01:02"));
	EXPECT_EQ(next_, 10500ms);
	EXPECT_EQ(at(10500ms), text("01:01"));
	EXPECT_EQ(at(71499ms), text("00:01"));
	EXPECT_THAT(content_.finish(71499ms), IsEmpty());
	EXPECT_THAT(content_.finish(71500ms), ElementsAre(Ending::countdown));
	EXPECT_THAT(content_.finish(80s), IsEmpty());
	EXPECT_EQ(at(80s), text("00:00"));
	EXPECT_EQ(next_, never);
}

TEST_F(ContentTest, TheClockFollowsSecondsSummerTimeAndTheZone)
{
	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	content_.apply({.clock = ""}, 0s);
	EXPECT_EQ(at(5s, before_summer + 700ms), text("01:59"));
	EXPECT_EQ(next_, 5300ms);
	EXPECT_EQ(at(5300ms, before_summer + 1s), text("03:00"));
	setenv("TZ", "JST-9", 1);
	EXPECT_EQ(at(6s, before_summer + 2s), text("10:00"));
}

TEST_F(ContentTest, OddClockFormatsAreHarmless)
{
	for (const char *format : {"%", "%n%s%Z", "%E", "%é", "%4000Y", "%-"}) {
		content_.apply({.clock = format}, 0s);
		EXPECT_NE(at(1s, before_summer).cells, Cells(4)) << format;
	}
}

TEST_F(ContentTest, ARefusedUpdateNamesItsCauseAndChangesNothing)
{
	const std::vector<std::pair<Update, std::string>> cases = {
		{{.text = std::string(4097, 'x')}, "4097 bytes; the limit is 4096"},
		{{.text = "1", .digits = Bytes{}}, "only one of"},
		{{.field = "top", .text = "1"}, R"(no field "top"; the fields are none)"},
		{{.number = 1.0, .decimals = 33}, "from 0 to 32"},
		{{.cells = Cells{0x8000}}, "a cell is 32768"},
		{{.clock = "", .zone = "../etc/passwd"}, "there is no zone"},
		{{.clock = "", .locale = "/tmp"}, "there is no locale"},
		{{.frames = Animation{{0x100}}}, "a cell is 256"},
		{{.text = "1", .bars = {{"fuel", 1}}}, R"(no bar "fuel")"},
		{{.text = "1", .blink_icons = Names{"lan"}}, R"(no icon "lan")"},
		{{.forget = {"digits", "lan"}}, R"(no "lan" to forget)"},
		{{.blink_ms = 100, .forget = {"digits"}}, "no digits for these options"},
		{{.digits = Bytes(5)}, "the panel has 4 digits"},
		{{.clock = "%999999999Y"}, "more than 4096 bytes"},
		{{.countdown_ms = ~uint64_t{0}}, "countdown_ms is 18446744073709551615"},
		{{.frames = Animation(1025)}, "the limit is 1024"},
		{{.frames = Animation{}}, "at least one"},
		{{.text = "1", .align = "up"}, "left, center or right"},
		{{.text = "1", .scroll_ms = 0}, "from 10 to"},
		{{.text = "1", .blink_mask = 16}, "from 0 to 15"},
		{{.text = "1", .icons = {{"wifi", true}, {"x\x1b", true}}},
		 R"("x\x1b"; the icons are colon, wifi)"},
		{{.text = "1", .segments = {{{7, 1}, true}}},
		 "the commons are 1 to 6 and the segments 1 to 8"},
	};

	content_.apply({.text = "8"}, 0s);
	for (const auto &refused : cases) {
		EXPECT_THAT(error_of([&] { content_.apply(refused.first, 0s); }),
			    HasSubstr(refused.second));
		EXPECT_EQ(content_.state(), (ContentState{{{{.text = "8"}}}}));
	}
}

TEST(DarkPanel, SchedulesNoAnimation)
{
	Bench bench("chip = 'tm1637'\ntext = 'a long text'");

	EXPECT_NE(bench.panel->run({bench.clock.now()}), never);
	bench.panel->set_power(false);
	EXPECT_EQ(bench.panel->run({bench.clock.now()}), never);
}

} // namespace
} // namespace segmentd::test
