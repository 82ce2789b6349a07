// SPDX-License-Identifier: MIT
/* The questions of "segctl ask", on the daemon's own layout. */
#include "daemon/questions/question.h"
#include "lib/base/command_line.h"
#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

const std::string clock_glass = "board = 'tm1637-clock'";
const std::string pointed_glass = "board = 'tm1637-4digit'";
/* The first digit can draw a 1 or a 2, and no more. */
const std::string clock_without_zero = R"(chip = 'ht1621'
digit = [
  { a = [0, 0], d = [0, 0], e = [0, 0], g = [0, 0], b = [0, 1], c = [0, 2] },
  { a = [1, 0], b = [1, 1], c = [1, 2], d = [1, 3], e = [1, 4], f = [1, 5], g = [1, 6] },
  { a = [2, 0], b = [2, 1], c = [2, 2], d = [2, 3], e = [2, 4], f = [2, 5], g = [2, 6] },
  { a = [3, 0], b = [3, 1], c = [3, 2], d = [3, 3], e = [3, 4], f = [3, 5], g = [3, 6] },
]
colons = [{ after = 2, at = [[1, 7]] }]
)";

class Asked {
public:
	Asked(const std::string &settings, std::unique_ptr<cli::Question> question)
		: glass_(settings), question_(std::move(question))
	{
		question_->fit(preview_);
	}

	/* + is up, - is down, and ! is ok. */
	Asked &press(std::string_view keys)
	{
		for (const char key : keys)
			if (key == '!')
				done = question_->confirm();
			else
				question_->step(key == '+' ? 1 : -1, 0);
		return *this;
	}

	Asked &hold(int direction, unsigned repeats)
	{
		for (unsigned repeat = 0; repeat <= repeats; repeat++)
			question_->step(direction, repeat);
		return *this;
	}

	std::string lit() { return picture(0ms); }
	std::string dark() { return picture(500ms); }
	std::string answer() const { return question_->answer(); }

	bool done = false;

private:
	std::string picture(Duration time)
	{
		Update update = question_->digits(preview_);

		update.blink_ms = 500;
		update.blink_restart = true;
		glass_.apply(update);
		return glass_.read(time);
	}

	Glass glass_;
	const std::unique_ptr<cli::Question> question_;
	const cli::Preview preview_ = [this](const Update &update) {
		return preview(glass_.board, update, glass_.at(0s));
	};
};

Asked asked_number(const std::string &glass, const cli::NumberWords &words)
{
	return {glass, cli::ask_number(words)};
}

template <typename Error = std::runtime_error>
auto fails_with(const std::string &words)
{
	return testing::ThrowsMessage<Error>(testing::HasSubstr(words));
}

TEST(Ask, StepsAreExactInDecimal)
{
	EXPECT_EQ(asked_number(pointed_glass, {.start = "0", .step = "0.1"}).press("+++").answer(),
		  "0.3");
	EXPECT_EQ(asked_number(pointed_glass, {"0.3", "-1", "1", ".1"}).press("---").answer(),
		  "0.0");
	EXPECT_EQ(asked_number(pointed_glass, {"0", "-1", "1", "0.05"}).press("-").lit(), "-0.05");
	EXPECT_EQ(asked_number(pointed_glass, {.start = "1.25"}).press("+").answer(), "2.25");
	EXPECT_EQ(asked_number(clock_glass, {"+020.00", "5.0", "30.0"}).press("+").answer(), "21");
	EXPECT_EQ(asked_number("board = 'tm1640-16digit'",
			       {.start = "9999999999999.97", .step = "0.01"})
			  .press("+++")
			  .lit(),
		  " 9999999999999.99");
}

TEST(Ask, ANumberStopsAtItsEnds)
{
	Asked heat = asked_number(clock_glass, {"242", "30", "250", "5", "°"});

	EXPECT_EQ(heat.press("+").lit(), "247°");
	EXPECT_EQ(heat.dark(), "    ");
	EXPECT_EQ(heat.press("++").lit(), "250°");
	EXPECT_EQ(heat.hold(-1, 100).lit(), " 30°");
}

TEST(Ask, WithNoEndsGivenANumberGoesAsFarAsTheGlass)
{
	EXPECT_EQ(asked_number(clock_glass, {"1"}).press("--").answer(), "0");
	EXPECT_EQ(asked_number(clock_glass, {"1"}).hold(1, 500).answer(), "9999");
	EXPECT_EQ(asked_number(clock_glass, {"-1"}).hold(-1, 500).answer(), "-999");
	EXPECT_EQ(asked_number(thermometer, {"20.5"}).hold(1, 500).answer(), "199.9");
}

TEST(Ask, AHeldKeyGoesFasterOnlyOverALongRange)
{
	EXPECT_EQ(asked_number(clock_glass, {"30", "30", "250", "5"}).hold(1, 29).answer(), "180");
	EXPECT_EQ(asked_number(clock_glass, {"0"}).hold(1, 9).answer(), "10");
	/* Ten single steps, and then five each of 2, 5, 10 and 20. */
	EXPECT_EQ(asked_number(clock_glass, {"0"}).hold(1, 29).answer(), "195");
	EXPECT_EQ(asked_number(clock_glass, {"0"}).hold(1, 29).press("-").answer(), "194");
}

TEST(Ask, AUnitNeverCostsAPlace)
{
	EXPECT_EQ(asked_number(pointed_glass, {"21.5", "5", "30", "0.5", "°"}).lit(), "21.5°");
	EXPECT_EQ(asked_number(pointed_glass, {"21.5", "5", "30", "0.5", "°C"}).lit(), " 21.5");
	/* Both ends would be exact, since 100.5 has no room for the unit at all. */
	EXPECT_EQ(asked_number(pointed_glass, {"0.5", "0.5", "100.5", "50", "°C"}).press("+").lit(),
		  " 50.5");
}

TEST(Ask, ARangeThatTheGlassCannotShowIsAnError)
{
	EXPECT_THAT(
		[] {
			asked_number(clock_glass, {"1", "0", "10000"});
		},
		fails_with("show 10000"));
	EXPECT_THAT(
		[] {
			asked_number(clock_glass, {"1", "-1000", "9"});
		},
		fails_with("show -1000"));
	EXPECT_THAT(
		[] {
			asked_number(clock_glass, {"1", "0", "9", "0.5"});
		},
		fails_with("show 1.0"));
	EXPECT_THAT(
		[] {
			asked_number(thermometer, {"1", "0", "200", "0.5"});
		},
		fails_with("show 200.0"));
	EXPECT_THAT(
		[] {
			asked_number(clock_without_zero, {"1", "0", "3000"});
		},
		fails_with("show 3000"));
	EXPECT_THAT([] { Asked("chip = 'cms1617'", cli::ask_time("1:00")); },
		    fails_with("every time"));
	EXPECT_THAT([] { Asked(thermometer, cli::ask_pin(4)); }, fails_with("PIN of 4"));
}

TEST(Ask, WordsThatMakeNoQuestionAreRefused)
{
	for (const auto &[words, cause] : std::vector<std::pair<cli::NumberWords, std::string>>{
		     {{"20", "30", "250"}, "20, is below --min 30"},
		     {{"250.5", "30", "250"}, "250.5, is above --max 250"},
		     {{"5", "9", "1"}, "--min 9 is above --max 1"},
		     {{.start = "5", .step = "0.0"}, "--step"},
		     {{.start = "5", .step = "-1"}, "--step"},
		     {{"1e3"}, "not a number"},
		     {{"nan"}, "not a number"},
		     {{"1.2.3"}, "not a number"},
		     {{"-."}, "not a number"},
		     {{""}, "not a number"},
		     {{"99999999999999999999"}, "15 digits"},
		     {{"0.000000000000000000001"}, "15 digits"},
		     {{.start = "999999999999999", .step = "0.1"}, "15 digits"}})
		EXPECT_THAT([&given = words] { cli::ask_number(given); },
			    fails_with<UsageError>(cause));
	for (const char *time : {"24:00", "6:60", "6:3", "630", "6:30:00", "-1:00", ""})
		EXPECT_THROW(cli::ask_time(time), UsageError) << time;
	EXPECT_THROW(cli::ask_pin(0), UsageError);
	EXPECT_THROW(cli::ask_choice({"a", "b"}, "c"), UsageError);
	EXPECT_THROW(cli::ask_choice({"a", ""}, {}), UsageError);
	EXPECT_THROW(cli::ask_choice({"a", "\x1b[2J"}, {}), UsageError);
}

TEST(Ask, AChoiceWrapsRound)
{
	Asked mode(clock_glass, cli::ask_choice({"bAr", "HEAt", "FAn"}, "HEAt"));

	EXPECT_EQ(mode.lit(), "HEAt");
	EXPECT_EQ(mode.press("++").answer(), "bAr");
	EXPECT_EQ(mode.press("-").lit(), "FAn ");
}

TEST(Ask, ATimeIsSetHoursFirstAndEachPartWraps)
{
	Asked time(clock_glass, cli::ask_time("0:59"));

	EXPECT_EQ(time.press("-").lit(), "23:59");
	EXPECT_EQ(time.dark(), "  :59");
	EXPECT_FALSE(time.press("!+").done);
	EXPECT_EQ(time.dark(), "23:  ");
	EXPECT_TRUE(time.press("!").done);
	EXPECT_EQ(time.answer(), "23:00");
}

TEST(Ask, ThePartThatBlinksIsFoundOnAnyGlass)
{
	const std::string plain = "chip = 'tm1637'\nsegments = [1, 2, 3, 4, 5, 6, 7]\n";

	EXPECT_EQ(Asked("chip = 'tm1637'", cli::ask_time("6:30")).press("!").dark(), "  06.  ");
	EXPECT_EQ(Asked(plain, cli::ask_time("6:30")).press("!").dark(), " 06_  ");
	EXPECT_EQ(Asked(plain + "digits = [1, 2, 3, 4]", cli::ask_time("6:30")).dark(), "  30");
	EXPECT_EQ(Asked(clock_without_zero, cli::ask_time("6:30")).press("!").dark(), " 6:  ");
	EXPECT_EQ(Asked(clock_without_zero, cli::ask_time("6:30")).answer(), "06:30");
}

TEST(Ask, APinShowsOnlyTheDigitThatIsBeingSet)
{
	Asked pin(clock_glass, cli::ask_pin(3));

	EXPECT_EQ(pin.lit(), " 0__");
	EXPECT_EQ(pin.press("!-").lit(), " -9_");
	EXPECT_EQ(pin.dark(), " - _");
	EXPECT_EQ(pin.press("!++").lit(), " --2");
	EXPECT_FALSE(pin.done);
	EXPECT_TRUE(pin.press("!").done);
	EXPECT_EQ(pin.answer(), "092");
}

} // namespace
} // namespace segmentd::test
