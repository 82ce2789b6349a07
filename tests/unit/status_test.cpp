// SPDX-License-Identifier: MIT
/* The status service's file, its carousels of pages and its night, in virtual time. */
#include "lib/files/text_file.h"
#include "status/carousel.h"
#include "status/dimmer.h"
#include "tests/unit/bench.h"

namespace segmentd::test {
namespace {

/* 2026-01-05 00:00:00 UTC. */
constexpr WallTime midnight{1767571200s};

status::PanelPlan plan_of(const std::string &settings)
{
	return status::parse_plans("[panel.p]\n" + settings, "s.toml").at("p");
}

TEST(StatusFile, ErrorsGiveLineAndCause)
{
	const std::vector<std::pair<std::string, std::string>> cases = {
		{"page = []", R"(s.toml:2: unknown setting "page"; the nearest is "pages")"},
		{"pages = [\n{ seconds = 1 }]", "s.toml:3: a page needs exactly one of clock, "},
		{"pages = [{ text = 'a', clock = '' }]", "exactly one of"},
		{"pages = [{ text = 'a', seconds = 0 }]", "from 0.1 to 86400"},
		{"pages = [{ text = 'a', zone = 'UTC' }]", "does nothing on this kind"},
		{"pages = [{ clock = '', zone = 'Mars' }]", R"(s.toml:2: there is no zone "Mars")"},
		{"pages = [{ text = 'a', align = 'up' }]", "left, center or right"},
		{"pages = [{ file = 'x' }]", "begins with /"},
		{"pages = [{ file = '/x', scale = 'much' }]", "needs a number"},
		{"icons.a = { command = 'true' }", "service, activity, from; this one has "},
		{"pages = [{ command = 'true' }]", "file, text; this one has "},
		{"pages = [{ file = '/x', match = '(' }]",
		 R"(s.toml:2: "(" is no good as an expression)"},
		{"pages = [{ clock = '', max_age = 1 }]", "does nothing on this kind"},
		{"icons.a = { from = '1:00' }", R"("to" is missing)"},
		{"icons.a = { activity = '../x' }", "needs a name"},
		{"icons.a = { link = '' }", "needs a name"},
		{"icons.a = { service = '!boiler' }", "add not = true"},
		{"icons.a = { service = 'a b' }", R"(no unit can be named "a b")"},
		{"icons.a = { service = 'get*' }", "no unit can be named"},
		{"icons.a = { failed = '/' }", "no unit can be named"},
		{"icons.a = { disk = '/' }", R"(needs "above" or "below")"},
		{"icons.a = { disk = '/', abvoe = 1 }", R"(the nearest is "above")"},
		{"icons.a = { disk = '/x/../home/me', above = 1 }", "is hidden from this service"},
		{"icons.a = { file = '/x' }", R"("above", "below" or "match")"},
		{"icons.a = { file = '/x', match = 'a', scale = 2 }", "does nothing on this kind"},
		{"icons.a = { file = '/x', above = 1, below = 0 }", "write two conditions"},
		{"icons.a = { file = '/x', above = 1, not = true }", "cannot stand beside"},
		{"icons.a = { file = '/x', above = 80, clears_at = 81 }",
		 "which is above the threshold"},
		{"icons.a = { file = '/x', below = 5, clears_at = 4 }",
		 "which is below the threshold"},
		{"icons.a = { link = 'e*', above = 1 }", "does nothing on this kind"},
		{"icons.a = { link = 'e*', clears_at = 1 }", R"("clears_at" needs)"},
		{"icons.a = { link = 'e*', after = -1 }", "needs a number"},
		{"night = { from = '24:00', to = '7:00', brightness = 1 }", "needs a time"},
		{"night = { from = '7:00', to = '07:00', brightness = 1 }", "two different times"},
		{"night = { from = '1:00', to = '7:00' }", R"("brightness" is missing)"},
	};

	for (const auto &wrong : cases)
		EXPECT_THAT(error_of([&] { plan_of(wrong.first); }), HasSubstr(wrong.second));
}

TEST(StatusFile, AtAStartAnImpossibleUnitCostsOnlyItsIcon)
{
	const std::string file = "[panel.p.icons]\na = { service = '!x' }\nb = { service = 'x' }";

	EXPECT_EQ(status::parse_plans(file, "s.toml", status::Occasion::start).at("p"),
		  plan_of("icons.b = { service = 'x' }"));
}

TEST(StatusFile, IsReadForgivingly)
{
	EXPECT_EQ(plan_of("PAGES\u00a0= [{ Text = 12, seconds = '2.5' }]"),
		  plan_of("pages = [{ text = '12', seconds = 2.5 }]"));
}

class StatusCarousel : public testing::Test {
protected:
	/* Here a text takes a second for each character beyond four. */
	status::Carousel carousel_of(const std::string &pages)
	{
		return {"p",
			plan_of("pages = " + pages).pages.value_or(std::vector<status::Page>()),
			{.workers = workers_, .time_source = [this] { return time_source_; }},
			[this](const std::optional<Update> &update) -> Duration {
				const std::string text =
					update ? update->text.value_or("(clock)") : "(nothing)";

				if (text == "bad")
					throw std::invalid_argument("refused");
				shown_.push_back(text);
				return update && update->text
					       ? std::max<int64_t>(std::ssize(text) - 4, 0) * 1s
					       : 0s;
			}};
	}

	/* Runs it at one instant, for as long as it has the workers read something. */
	void run_and_read(status::Carousel &carousel, Now now)
	{
		for (carousel.run(now, true); !workers_.is_idle(); carousel.run(now, false)) {
			std::vector<pollfd> fds;

			workers_.dispatch(now.steady);
			workers_.add_fds(fds);
			poll_until(fds, never);
			workers_.collect();
		}
	}

	status::WorkerPool workers_;
	std::string time_source_;
	Names shown_;
};

TEST_F(StatusCarousel, EachPageGetsItsTimeOrItsPassAndEmptyOnesAreSkipped)
{
	status::Carousel carousel = carousel_of(
		"[{ text = 'a' }, { address = 'no-such' }, { text = 'bad' }, { text = '' },"
		"{ text = '1234567', seconds = 1 }, { clock = '', seconds = 20 }]");

	EXPECT_EQ(carousel.run({Time(0s), midnight}, true), Time(5s));
	EXPECT_EQ(carousel.run({Time(4s), midnight}, true), Time(5s));
	EXPECT_EQ(carousel.run({Time(5s), midnight}, false), Time(8s));
	EXPECT_EQ(carousel.run({Time(8s), midnight}, false), Time(28s));
	carousel.step();
	EXPECT_EQ(carousel.run({Time(9s), midnight}, false), Time(14s));
	EXPECT_EQ(shown_, (Names{"a", "1234567", "(clock)", "a"}));
}

TEST_F(StatusCarousel, AClockThatNeedsSyncWaitsForNtpAndThenNeedsNoWaking)
{
	status::Carousel carousel = carousel_of("[{ clock = '', needs_sync = true }]");

	time_source_ = "rtc";
	EXPECT_EQ(carousel.run({Time(1s), midnight}, true), Time(2s));
	time_source_ = "ntp";
	EXPECT_EQ(carousel.run({Time(2s), midnight}, false), never);
	EXPECT_EQ(shown_, (Names{"--:--", "(clock)"}));
}

TEST_F(StatusCarousel, AFileThatIsEmptyForAMomentHoldsAndOneThatGrowsGetsAWholePass)
{
	const std::string path = testing::TempDir() + "page" + std::to_string(getpid());
	status::Carousel carousel = carousel_of("[{ file = '" + path + "' }, { text = 'b' }]");
	const auto run = [&](const char *text, Duration time) {
		replace_file(path, text);
		run_and_read(carousel, {Time(time), midnight});
	};

	run("a", 0s);
	run("", 1s);
	run("", 3s);
	run("a longer one", 4s);
	run("a longer one", 11s);
	EXPECT_EQ(shown_, (Names{"a", "a longer one"}));
	run("a longer one", 12s);
	EXPECT_EQ(shown_.back(), "b");
	unlink(path.c_str());
}

TEST_F(StatusCarousel, AReadingThatStaysTheSameIsRenewedLongBeforeItExpires)
{
	status::Carousel carousel = carousel_of("[{ file = '/proc/sys/kernel/ostype' }]");

	for (Time now(1s); now <= Time(50s); now += 1s)
		run_and_read(carousel, {now, midnight});
	EXPECT_EQ(shown_, Names(3, "Linux"));
}

TEST_F(StatusCarousel, APageWhoseReadingDoesNotComeIsPassedOverAfterHalfASecond)
{
	status::Carousel carousel = carousel_of("[{ file = '/hung' }, { text = 'b' }]");

	EXPECT_EQ(carousel.run({Time(1s), midnight}, true), Time(1500ms));
	EXPECT_THAT(shown_, IsEmpty());
	EXPECT_EQ(carousel.run({Time(1500ms), midnight}, false), Time(6500ms));
	EXPECT_EQ(carousel.run({Time(6500ms), midnight}, false), Time(11500ms)) << "only once";
	EXPECT_EQ(shown_, Names{"b"});
}

TEST_F(StatusCarousel, AnAddressInPartsShowsEachNumberForASecond)
{
	status::Carousel carousel =
		carousel_of("[{ address = 'lo', in_parts = true }, { text = 'b' }]");

	for (Time now(7s); now < Time(11s); now += 1s)
		EXPECT_EQ(carousel.run({now, midnight}, false), now + 1s);
	EXPECT_EQ(carousel.run({Time(11s), midnight}, false), Time(16s));
	EXPECT_EQ(shown_, (Names{"127", "0", "1", "b"}));
}

TEST(StatusAge, AStepOfTheWallClockMakesNoFileOlderOrYounger)
{
	for (const Duration step : {Duration(1h), Duration(-1h)}) {
		for (const Duration stamp : {Duration(2s), Duration(10s), 11s + step}) {
			status::WorkerPool workers;
			status::Reader reader({.max_age = 60s}, workers);
			const Duration age = stamp == 2s ? 10s : stamp == 10s ? 2s : 1s;

			EXPECT_EQ(reader.time_left({.changed = midnight + 2s},
						   {Time(9s), midnight + 9s}),
				  53s);
			EXPECT_EQ(reader.time_left({.changed = midnight + stamp},
						   {Time(12s), midnight + 12s + step}),
				  60s - age);
		}
	}
}

TEST(StatusNight, BeginsAtFromAndEndsAtTo)
{
	const auto over_midnight =
		plan_of("night = { from = '22:30', to = '7:00', brightness = 1 }").night;
	const auto siesta =
		plan_of("night = { from = '13:00', to = '15:00', brightness = 0 }").night;

	setenv("TZ", "UTC", 1);
	for (const auto &[time, dim] : {std::pair{22h + 29min, false},
					{22h + 30min, true},
					{0min, true},
					{6h + 59min, true},
					{420min, false}})
		EXPECT_EQ(status::night_level(over_midnight, midnight + time).has_value(), dim);
	EXPECT_EQ(status::night_level(siesta, midnight + 14h), 0U);
	EXPECT_FALSE(status::night_level(siesta, midnight + 15h));
	EXPECT_FALSE(status::night_level(over_midnight, WallTime(1h))) << "1970 is no night";
	unsetenv("TZ");
}

} // namespace
} // namespace segmentd::test
