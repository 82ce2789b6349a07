// SPDX-License-Identifier: MIT
/* What a person reads is the value that was sent. */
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

void check_number(const RandomGlass &glass, std::string seen, int64_t thousandths,
		  unsigned decimals)
{
	if (seen.find_first_of("0123456789") != seen.npos) {
		if (seen.ends_with('*'))
			seen.pop_back();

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
			stack.own().apply({.number = static_cast<double>(thousandths) / 1000,
					   .decimals = decimals,
					   .unit = random() % 2 ? "°" : ""},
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

} // namespace
} // namespace segmentd::test
