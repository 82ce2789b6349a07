// SPDX-License-Identifier: MIT
#include "daemon/state/restore.h"
#include "tests/unit/bench.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

/* 2026-03-29 00:59:59 UTC, a second before summer time begins in central Europe. */
constexpr WallTime before_summer{1774745999s};

class ContentTest : public testing::Test, protected Glass {
protected:
	ContentTest() : Glass("board = 'tm1637-clock'\nicons = { wifi = [[5, 1], [5, 2]] }") {}
	void TearDown() override { unsetenv("TZ"); }
};

TEST_F(ContentTest, AStillPictureSchedulesNothing)
{
	for (const Update &update : {Update{.text = "12:34\n"}, Update{.digits = Bytes{1}},
				     Update{.frames = Animation{{1}}}}) {
		apply(update);
		read(5s);
		EXPECT_EQ(next, for_ever);
	}
}

TEST_F(ContentTest, DropsOneTrailingNewline)
{
	apply({.text = "1\n\n"});
	EXPECT_EQ(read(), "1≡  ");
	EXPECT_EQ(own.text(), "1\n");
}

TEST_F(ContentTest, ScrollsRoundAndKeepsItsPlaceWhenRepeated)
{
	const Names steps = {"1234", "1234", "1234", "2345", "345 ", "45  ",
			     "5   ", "    ", "   1", "  12", " 123", "1234"};

	for (size_t i = 0; i < steps.size(); i++) {
		const Duration now = static_cast<int>(i) * 100ms;

		apply({.text = "12345", .scroll_ms = 100}, now);
		EXPECT_EQ(read(now + 7ms), steps[i]) << i;
		EXPECT_EQ(next, now + 100ms);
	}
}

TEST_F(ContentTest, FramesDoNotDriftOverAYear)
{
	const Duration year = 365 * 24h;

	apply({.frames = Animation{{1}, {2}, {4}}, .frame_ms = 100}, 3ms);
	EXPECT_EQ(read(year + 150ms), "{b}   ");
	EXPECT_EQ(next, year + 203ms);
}

TEST_F(ContentTest, BlinksWhatIsChosenUntilTheDigitsAreReplaced)
{
	apply({.text = "12:34", .blink_mask = 0b0011});
	EXPECT_EQ(read(499ms), "12:34");
	EXPECT_EQ(read(500ms), "  :34");
	apply({.blink_ms = 100, .blink_mask = 0, .blink_colon = true});
	EXPECT_EQ(read(100ms), "1234");
	apply({.text = "12:34", .blink_ms = 100}, 1s);
	EXPECT_EQ(read(1100ms), "    ");
	apply({.text = "12:34"}, 2s);
	EXPECT_EQ(read(2100ms), "12:34");
	EXPECT_EQ(next, for_ever);
}

TEST_F(ContentTest, CountsDownAndFinishesOnce)
{
	apply({.countdown_ms = 61'500}, 10s);
	EXPECT_EQ(read(10s), "01:02");
	EXPECT_EQ(next, 10500ms);
	EXPECT_EQ(read(10500ms), "01:01");
	EXPECT_EQ(read(71499ms), "00:01");
	EXPECT_THAT(own.finish(at(71499ms)), IsEmpty());
	EXPECT_THAT(own.finish(at(71500ms)), ElementsAre(Ending::countdown));
	EXPECT_THAT(own.finish(at(80s)), IsEmpty());
	EXPECT_EQ(read(80s), "00:00");
	EXPECT_EQ(next, for_ever);
}

TEST_F(ContentTest, TheClockFollowsSecondsSummerTimeAndTheZone)
{
	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	apply({.clock = ""});
	wall = before_summer - 4300ms;
	EXPECT_EQ(read(5s), "01:59");
	EXPECT_EQ(next, 5300ms);
	EXPECT_EQ(read(5300ms), "03:00");
	setenv("TZ", "JST-9", 1);
	EXPECT_EQ(read(6s), "10:00");
}

TEST_F(ContentTest, OddClockFormatsAreHarmless)
{
	for (const char *format : {"%", "%n%s%Z", "%E", "%é", "%4000Y", "%-"}) {
		apply({.clock = format});
		EXPECT_NE(read(1s), "    ") << format;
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
		{{.text = "1", .expired_text = "-"}, "expired_text needs expires_ms"},
		{{.text = "1", .expires_ms = 0}, "expires_ms is 0; it must be from 1"},
		{{.number = 1.0, .pad = 33}, "pad is 33"},
		{{.elapsed_ms = ~uint64_t{0}}, "elapsed_ms is 18446744073709551615"},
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

	apply({.text = "8"});
	const SavedContent before = save(own);
	for (const auto &refused : cases) {
		EXPECT_THAT(error_of([&] { apply(refused.first); }), HasSubstr(refused.second));
		EXPECT_EQ(save(own), before);
	}
}

TEST(DarkPanel, SchedulesNoAnimation)
{
	Bench bench("chip = 'tm1637'\ntext = 'a long text'");

	EXPECT_NE(bench.panel->run(bench.clock.both()), never);
	bench.panel->set_power(false);
	EXPECT_EQ(bench.panel->run(bench.clock.both()), never);
}

} // namespace
} // namespace segmentd::test
