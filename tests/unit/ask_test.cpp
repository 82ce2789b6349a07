// SPDX-License-Identifier: MIT
/* Each kind of question, on real layouts. */
#include "daemon/questions/question.h"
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

struct NumberWords {
	std::string start;
	std::optional<std::string> min{};
	std::optional<std::string> max{};
	std::string step = "1";
	std::string unit{};
};

std::unique_ptr<Question> number(const NumberWords &words)
{
	const auto amount = [](const std::optional<std::string> &text) {
		return text ? std::optional(Amount{*text}) : std::nullopt;
	};

	return make_question({"number", Amount{words.start}, amount(words.min), amount(words.max),
			      Amount{words.step}, words.unit});
}

std::unique_ptr<Question> time_of_day(const std::string &start)
{
	return make_question({"time", Amount{start}});
}

std::unique_ptr<Question> pin_of(uint64_t length)
{
	return make_question({.kind = "pin", .length = length});
}

std::unique_ptr<Question> choice(const Names &choices, const std::optional<std::string> &start)
{
	return make_question({.kind = "choice",
			      .start = start ? std::optional(Amount{*start}) : std::nullopt,
			      .choices = choices});
}

class Asked {
public:
	Asked(const std::string &settings, std::unique_ptr<Question> question)
		: glass_(settings), question_(std::move(question))
	{
		question_->fit(preview_);
	}

	/* + is up, - is down, ! is ok, < is erase, and a numeral is itself. */
	Asked &press(std::string_view keys)
	{
		for (const char key : keys)
			if (key == '!')
				done = question_->confirm();
			else if (key == '<')
				question_->erase();
			else if (key >= '0')
				question_->type(key);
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
	std::string answer() const { return question_->answer().value_or("none"); }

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
	const std::unique_ptr<Question> question_;
	const Preview preview_ = [this](const Update &update) {
		return preview(glass_.board, update, glass_.at(0s));
	};
};

Asked asked_number(const std::string &glass, const NumberWords &words)
{
	return {glass, number(words)};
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
			asked_number(clock_glass, {"100", "0", "900", "0.5"});
		},
		fails_with("show 100.0"));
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
	EXPECT_THAT([] { Asked("chip = 'cms1617'", time_of_day("1:00")); },
		    fails_with("every time"));
	EXPECT_THAT([] { Asked(thermometer, pin_of(4)); }, fails_with("PIN of 4"));
}

TEST(Ask, WordsThatMakeNoQuestionAreRefused)
{
	for (const auto &[words, cause] : std::vector<std::pair<NumberWords, std::string>>{
		     {{"20", "30", "250"}, "20, is below `min` 30"},
		     {{"250.5", "30", "250"}, "250.5, is above `max` 250"},
		     {{"5", "9", "1"}, "`min` 9 is above `max` 1"},
		     {{.start = "5", .step = "0.0"}, "`step`"},
		     {{.start = "5", .step = "-1"}, "`step`"},
		     {{"1e3"}, "not a number"},
		     {{"nan"}, "not a number"},
		     {{"1.2.3"}, "not a number"},
		     {{"-."}, "not a number"},
		     {{""}, "not a number"},
		     {{"99999999999999999999"}, "15 digits"},
		     {{"0.000000000000000000001"}, "15 digits"},
		     {{.start = "999999999999999", .step = "0.1"}, "15 digits"}})
		EXPECT_THAT([&given = words] { number(given); }, fails_with<Nonsense>(cause));
	for (const char *time : {"24:00", "6:60", "6:3", "630", "6:30:00", "-1:00", ""})
		EXPECT_THROW(time_of_day(time), Nonsense) << time;
	EXPECT_THROW(pin_of(0), Nonsense);
	EXPECT_THROW(choice({"a", "b"}, "c"), Nonsense);
	EXPECT_THROW(choice({"a", ""}, {}), Nonsense);
	EXPECT_THROW(choice({"a", "\x1b[2J"}, {}), Nonsense);
}

TEST(Ask, ADurationIsShownAsATimer)
{
	Asked bake(clock_glass, make_question({"duration", Amount{"1380"}}));

	EXPECT_EQ(bake.press("+").lit(), "24:00");
	EXPECT_EQ(bake.answer(), "1440");
	EXPECT_EQ(bake.hold(1, 200).lit(), "99:00");
	EXPECT_EQ(bake.press("9").lit(), "00:09");
	EXPECT_FALSE(bake.press("!").done);
	EXPECT_EQ(bake.press("00").answer(), "540");
	EXPECT_THAT(
		[] {
			Asked(clock_glass, make_question({.kind = "duration",
							  .max = Amount{"7200"},
							  .step = Amount{"1"}}));
		},
		fails_with("cannot show"));
}

TEST(Ask, OkDoesNothingWhileWhatIsTypedIsNoValue)
{
	Asked heat = asked_number(pointed_glass, {"20", "5", "30", "0.5"});
	Asked time(clock_glass, time_of_day("12:00"));
	Asked pin(clock_glass, pin_of(3));

	EXPECT_EQ(heat.press("21").lit(), "  2.1");
	EXPECT_FALSE(heat.press("!").done);
	EXPECT_EQ(heat.press("7").answer(), "none");
	EXPECT_EQ(heat.press("<5").answer(), "21.5");
	EXPECT_EQ(heat.press("+").answer(), "22.0");
	EXPECT_EQ(heat.press("9<").answer(), "22.0");
	EXPECT_FALSE(time.press("675!").done);
	EXPECT_EQ(time.press("<<30").answer(), "06:30");
	EXPECT_TRUE(time.press("!").done);
	EXPECT_EQ(pin.press("12").lit(), " --_");
	EXPECT_FALSE(pin.press("!").done);
	EXPECT_TRUE(pin.press("<789!").done);
	EXPECT_EQ(pin.answer(), "178");
}

TEST(Ask, EraseGoesBackAPart)
{
	EXPECT_EQ(Asked(clock_glass, time_of_day("6:30")).press("!+<+").answer(), "07:31");
	EXPECT_EQ(Asked(clock_glass, pin_of(2)).press("+!<-!!").answer(), "90");
}

TEST(Ask, AChoiceWrapsRound)
{
	Asked mode(clock_glass, choice({"bAr", "HEAt", "FAn"}, "HEAt"));

	EXPECT_EQ(mode.lit(), "HEAt");
	EXPECT_EQ(mode.press("++").answer(), "bAr");
	EXPECT_EQ(mode.press("-").lit(), "FAn ");
}

TEST(Ask, ATimeIsSetHoursFirstAndEachPartWraps)
{
	Asked time(clock_glass, time_of_day("0:59"));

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

	EXPECT_EQ(Asked("chip = 'tm1637'", time_of_day("6:30")).press("!").dark(), "  06.  ");
	EXPECT_EQ(Asked(plain, time_of_day("6:30")).press("!").dark(), " 06_  ");
	EXPECT_EQ(Asked(plain + "digits = [1, 2, 3, 4]", time_of_day("6:30")).dark(), "  30");
	EXPECT_EQ(Asked(clock_without_zero, time_of_day("6:30")).press("!").dark(), " 6:  ");
	EXPECT_EQ(Asked(clock_without_zero, time_of_day("6:30")).answer(), "06:30");
}

TEST(Ask, APinShowsOnlyTheDigitThatIsBeingSet)
{
	Asked pin(clock_glass, pin_of(3));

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
