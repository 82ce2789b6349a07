// SPDX-License-Identifier: MIT
/* What a person reads is the value that was sent. */
#include <regex>

#include "tests/unit/random_glass.h"

namespace segmentd::test {
namespace {

/* Thousandths, rounded half away from zero. */
std::string with_places(int64_t thousandths, unsigned places)
{
	const int64_t unit = std::array{1000, 100, 10, 1}.at(places);
	const int64_t size = (std::abs(thousandths) + unit / 2) / unit;
	std::string text = fmt::format("{:0{}}", size, places + 1);

	if (places)
		text.insert(text.size() - places, ".");
	return (thousandths < 0 && size ? "-" : "") + text;
}

size_t significant_digits(std::string number)
{
	std::erase_if(number, [](char c) { return c == '-' || c == '.'; });
	return number.erase(0, number.find_first_not_of('0')).size();
}

/* Wherever the bare number has two significant digits, so has what is shown. */
void check_significance(const RandomGlass &glass, const std::string &seen, int64_t thousandths,
			unsigned decimals)
{
	for (unsigned places = decimals + 1; places--;) {
		const std::string bare = with_places(thousandths, places);

		if (!glass.fits(bare))
			continue;
		/* With a _ for its point, it may have more places than the bare number. */
		if (significant_digits(bare) == 1 && seen.size() <= bare.size())
			EXPECT_EQ(seen, bare);
		else
			EXPECT_GE(significant_digits(seen),
				  std::min<size_t>(significant_digits(bare), 2));
		return;
	}
}

void check_number(const RandomGlass &glass, std::string seen, int64_t thousandths,
		  unsigned decimals)
{
	if (seen.find_first_of("0123456789") != seen.npos) {
		seen.erase(seen.find_last_not_of("*CbAr") + 1);
		std::ranges::replace(seen, '_', '.');
		check_significance(glass, seen, thousandths, decimals);

		const size_t places = seen.size() - 1 - std::min(seen.find('.'), seen.size() - 1);

		ASSERT_LE(places, decimals);
		EXPECT_EQ(seen, with_places(thousandths, static_cast<unsigned>(places)));
		return;
	}
	for (unsigned places = 0; places <= decimals; places++)
		EXPECT_FALSE(glass.fits(with_places(thousandths, places))) << seen;
	if (seen.find_first_not_of("- ") != seen.npos) {
		EXPECT_THAT(seen, testing::MatchesRegex(thousandths < 0 ? "L" : "HI?"));
	} else {
		EXPECT_FALSE(glass.fits(thousandths < 0 ? "L" : "H"));
	}
}

TEST(RandomGlass, ANumberReadsAsSentOrSaysThatItCannot)
{
	std::minstd_rand random(9);

	for (int round = 0; round < 400; round++) {
		const RandomGlass glass(random);
		const Board board = panel_config(glass.settings).board;
		Stack stack(board);

		for (int i = 0; i < 12; i++) {
			const int64_t range =
				std::array{100, 2'000, 30'000, 400'000, 1'000'000'000}.at(random() %
											  5);
			const int64_t thousandths =
				static_cast<int64_t>(random() % range) - range / 3;
			const auto decimals = static_cast<unsigned>(random() % 4);
			Time next = never;

			SCOPED_TRACE(fmt::format("{}{}/1000 to {} places", glass.settings,
						 thousandths, decimals));
			stack.own().apply(
				{.number = static_cast<double>(thousandths) / 1000,
				 .decimals = decimals,
				 .unit = std::array{"", "°", "°C", "bAr"}.at(random() % 4)},
				{{}, {}});

			const std::string seen = glass.read(stack.compose({{}, {}}, next));

			/* The O of LO is no digit. */
			check_number(glass, seen == "L0" ? "L" : seen, thousandths, decimals);
			EXPECT_EQ(next, never) << "it scrolls";
		}
	}
}

/* A point may stand in for a colon, and _ for either. */
std::string without_stand_ins(std::string text)
{
	std::ranges::replace(text, '_', '.');
	std::ranges::replace(text, ':', '.');
	return text;
}

TEST(RandomGlass, ATextReadsAsSentWhetherItStandsOrScrolls)
{
	std::minstd_rand random(10);

	for (int round = 0; round < 1000; round++) {
		const RandomGlass glass(random);
		const Board board = panel_config(glass.settings).board;
		Stack stack(board);
		std::string text = random() % 3 ? "" : "-";
		Names views;

		text += std::to_string(random() % 200);
		if (random() % 3)
			text += (random() % 3 ? "." : ":") + std::to_string(random() % 100);
		SCOPED_TRACE(glass.settings + text);
		stack.own().apply({.text = text, .align = random() % 2 ? "left" : "right"},
				  {{}, {}});
		text = without_stand_ins(text);
		for (Time now; now < Time(6s);) {
			Time next = never;

			views.push_back(
				without_stand_ins(glass.read(stack.compose({now, {}}, next))));
			now = next;
		}
		if (views.size() == 1 && views[0].find_first_not_of("- ") != std::string::npos) {
			EXPECT_EQ(views[0], text);
		} else if (views.size() == 1) {
			EXPECT_FALSE(glass.fits(text));
		} else {
			/* The whole of it goes by, and nothing else. A gap parts one pass from the
			 * next. */
			EXPECT_TRUE(text.starts_with(views[0]) && !views[0].empty());
			EXPECT_THAT(views, testing::Contains(text.substr(text.size() - 1)));
			for (const std::string &view : views)
				EXPECT_THAT(text, HasSubstr(view));
		}
	}
}

/* The ways that people write this time, each with all of its separators or none. */
std::set<std::string> spellings(int64_t ms, bool round_up, unsigned decimals)
{
	std::set<std::string> all;

	for (unsigned places = 0; places <= decimals; places++) {
		const int64_t step = std::array{1000, 100, 10}.at(places);
		const int64_t shown = (ms + (round_up ? step - 1 : 0)) / step * step;
		const int64_t seconds = shown / 1000;
		const std::string fraction =
			places ? fmt::format(".{:0{}}", shown % 1000 / step, places) : "";

		all.insert(fmt::format("{}{}", seconds, fraction));
		for (const int width : {1, 2}) {
			for (std::string time :
			     {fmt::format("{:0{}}.{:02}", seconds / 60, width, seconds % 60),
			      fmt::format("{:0{}}.{:02}.{:02}", seconds / 3600, width,
					  seconds / 60 % 60, seconds % 60)}) {
				all.insert(time + fraction);
				if (std::erase(time, '.') && !places)
					all.insert(time);
			}
		}
	}

	const auto in = [&](int64_t unit) { return (ms + (round_up ? unit - 1 : 0)) / unit; };

	all.insert({fmt::format("{}h{:02}", in(60'000) / 60, in(60'000) % 60),
		    fmt::format("{}m", in(60'000)), fmt::format("{}h", in(3'600'000)),
		    fmt::format("{}d", in(86'400'000))});
	return all;
}

TEST(RandomGlass, ATimerReadsAsItsTimeForAsLongAsItStands)
{
	std::minstd_rand random(11);

	for (int round = 0; round < 1000; round++) {
		const RandomGlass glass(random);
		const Board board = panel_config(glass.settings).board;
		const uint64_t ms =
			random() %
			std::array{2'000U, 100'000U, 8'000'000U, 400'000'000U}.at(random() % 4);
		const auto decimals = static_cast<unsigned>(random() % 3);
		const bool down = random() % 2;
		Update update{.decimals = decimals};
		Stack stack(board);
		Time next = never;

		SCOPED_TRACE(fmt::format("{}{} ms, {} places, down: {}", glass.settings, ms,
					 decimals, down));
		(down ? update.countdown_ms : update.elapsed_ms) = ms;
		stack.own().apply(update, {{}, {}});

		const std::string seen =
			without_stand_ins(glass.read(stack.compose({{}, {}}, next)));
		const auto first = static_cast<int64_t>(ms);
		const int64_t lasts = ms ? next.time_since_epoch() / 1ms - 1 : 0;

		if (seen == "HI" || seen.find_first_not_of("- ") == seen.npos)
			continue;
		for (const int64_t time : {first, down ? first - lasts : first + lasts})
			EXPECT_THAT(spellings(time, down, decimals), testing::Contains(seen))
				<< time;
	}
}

TEST(RandomGlass, AnUnusualNumeralNeverMakesALongerNumber)
{
	/* Each as it is typed, and the numbers that it holds. */
	const std::vector<std::pair<std::string, Names>> numerals = {
		{"½", {"1", "2"}}, {"¾", {"3", "4"}},  {"³", {"3"}},
		{"⁻¹²", {"12"}},   {"₂", {"2"}},       {"⑦", {"7"}},
		{"⑫", {"12"}},	   {"⅒", {"1", "10"}}, {"⁵⁄₈", {"5", "8"}}};
	const std::regex number("[0-9]+");
	std::minstd_rand random(12);

	for (int round = 0; round < 400; round++) {
		const RandomGlass glass(random);
		const Board board = panel_config(glass.settings).board;
		auto [text, numbers] = numerals[random() % numerals.size()];
		Stack stack(board);

		text.insert(0, numbers.emplace_back(std::to_string(random() % 30)));
		if (random() % 2)
			text += numbers.emplace_back(std::to_string(random() % 30));
		stack.own().apply({.text = text}, {{}, {}});
		for (Time now; now < Time(4s);) {
			Time next = never;
			const std::string seen = glass.read(stack.compose({now, {}}, next));

			for (std::sregex_iterator run(seen.begin(), seen.end(), number), end;
			     run != end; ++run)
				EXPECT_THAT(numbers, testing::Contains(HasSubstr(run->str())))
					<< glass.settings << text;
			now = next;
		}
	}
}

} // namespace
} // namespace segmentd::test
