// SPDX-License-Identifier: MIT
/* Numbers, clocks and countdowns on glass that suits them, and on glass that does not. */
#include <cmath>

#include "lib/text/number.h"
#include "tests/unit/bench.h"
#include "tests/unit/glasses.h"
#include "tests/unit/pictures.h"

namespace segmentd::test {
namespace {

/* 2026-05-01 09:30:15 UTC. */
constexpr WallTime morning{1777627815s};

class Worded : public testing::Test {
protected:
	void use(const std::string &settings)
	{
		board_ = panel_config(settings).board;
		field_ = fields_of(board_).front();
	}

	std::string still(const Candidates &candidates, Align align = Align::left) const
	{
		const Layout layout = lay_out(candidates, field_, align);

		EXPECT_FALSE(layout.scroll);
		return read(layout.picture);
	}

	std::string number(const Number &value, const std::string &unit = "",
			   std::optional<size_t> decimals = {}, size_t pad = 0) const
	{
		return still(number_candidates(value, {decimals, unit, pad}, field_), Align::right);
	}

	std::string written(const char *text, const NumberStyle &style = {}) const
	{
		return still(number_candidates(parse_number(text).value_or(0.0), style, field_),
			     Align::right);
	}

	std::string countdown(Duration left) const
	{
		return still({{timer_reading(left, {}, field_).candidate}});
	}
	std::string clock(const std::string &format) const
	{
		return still(clock_candidates({"UTC", ""}, format, morning));
	}
	Board board_;
	Field field_;
};

TEST_F(Worded, ANumberGivesUpPlacesThenItsUnitThenItself)
{
	use("board = 'tm1637-4digit'");
	EXPECT_EQ(number(21.5, "°"), "21.5°");
	EXPECT_EQ(number(21.5, "°C"), "22°C");
	EXPECT_EQ(number(121.54, "°C"), "121.5");
	EXPECT_EQ(number(2.675, "", 2), " 2.68");
	EXPECT_EQ(number(0.1 + 0.2), "  0.3");
	EXPECT_EQ(number(int64_t{7}, "", 2), " 7.00");
	EXPECT_EQ(number(99.996), "100.0");
	EXPECT_EQ(number(9999.4), "9999");
	EXPECT_EQ(number(-1e-9), "0.000");
	EXPECT_EQ(number(-0.0), "   0");
	EXPECT_EQ(number(5.0, "s"), " 5 5");
	for (const double high : {9999.5, 1e308, HUGE_VAL})
		EXPECT_EQ(number(high), "  HI");
	for (const double low : {-999.5, -HUGE_VAL})
		EXPECT_EQ(number(low), "  L0");
	EXPECT_EQ(number(std::nan("")), "----");
}

TEST_F(Worded, AUnitNeverCostsOneOfTheFirstTwoSignificantDigits)
{
	use("board = 'ht1621-6digit'");
	EXPECT_EQ(number(0.45, "bAr"), "   0.45");
	use("board = 'tm1637-4digit'");
	EXPECT_EQ(number(5.5, "bAr"), "  5.5");
	EXPECT_EQ(number(5.0, "bAr"), "5bAr");
	EXPECT_EQ(number(0.05, "°C"), " 0.05");
	EXPECT_EQ(number(-1.24, "°C"), "-1.24");
	EXPECT_EQ(number(1.24, "°C"), "1.2°C");
	EXPECT_EQ(number(9.96, "°C"), "10°C");
	EXPECT_EQ(number(0.0, "bAr", 2), "0bAr");
}

TEST_F(Worded, PaddingAddsZerosAsFarAsTheyFit)
{
	use("board = 'tm1637-4digit'");
	EXPECT_EQ(number(7.0, "", {}, 3), " 007");
	EXPECT_EQ(number(-5.0, "", {}, 2), " -05");
	EXPECT_EQ(number(-5.0, "", {}, 32), "-005");
	EXPECT_EQ(number(7.25, "", {}, 4), "07.25");
	EXPECT_EQ(number(7.0, "°C", {}, 4), "07°C");
	EXPECT_EQ(number(1234.0, "", {}, 2), "1234");
	use(thermometer);
	EXPECT_EQ(number(7.0, "", {}, 4), " 007");
}

TEST_F(Worded, ANumberSuitsItsGlass)
{
	use(thermometer);
	EXPECT_EQ(number(-0.94), " -0.9");
	EXPECT_EQ(number(199.94), "199.9");
	EXPECT_EQ(number(200.4), " 200");
	EXPECT_EQ(number(-12.6), " -13");
	EXPECT_EQ(number(2000.0), "  HI");
	use("chip = 'tm1640'");
	EXPECT_EQ(number(uint64_t{9'007'199'254'740'993}), "9007199254740993");
}

TEST_F(Worded, ABarStandsInWhereNoPointCanServe)
{
	use("board = 'tm1637-clock'");
	EXPECT_EQ(number(0.4, "A"), "0_4A");
	EXPECT_EQ(number(-0.3, "°"), "-0_3");
	EXPECT_EQ(number(0.45, "bAr"), "0_45");
	EXPECT_EQ(number(0.4, "A", 0), "  0A");
	EXPECT_EQ(number(3.7, "U"), "  4U");
	EXPECT_EQ(number(3.7, "U", 1), "3_7U");
	EXPECT_EQ(number(123.4, "", 1), " 123");
	EXPECT_EQ(written("1.50", {.exact = true}), "1_50");
	use("board = 'ht1621-6digit'");
	EXPECT_EQ(number(0.12345), "  0.123");
	EXPECT_EQ(number(0.00012), "0_0001");
}

TEST_F(Worded, AMultiplierIsPartOfTheNumber)
{
	use("board = 'tm1637-4digit'");
	EXPECT_EQ(number(12.34, "G"), "12.3{acdef}");
	for (const char *unit : {"k", "M", "G"})
		EXPECT_EQ(number(1234.0, unit), "  HI");
	EXPECT_EQ(number(1234.0, "kW"), "1234");
}

TEST_F(Worded, AWrittenNumberKeepsEveryDigitButADoublesNoise)
{
	use("chip = 'tm1640'");
	EXPECT_EQ(written("99999999999999.99"), "99999999999999.99");
	EXPECT_EQ(written("1.000000000000001e15"), "1000000000000001");
	use("board = 'tm1637-4digit'");
	for (const auto &[text, seen] :
	     std::map<const char *, const char *>{{"0.30000000000000004", "  0.3"},
						  {"12.50", " 12.5"},
						  {"+007.5", "  7.5"},
						  {".5", "  0.5"},
						  {"5.", "   5"},
						  {"-25E-3", "-0.03"},
						  {"-0.0", "   0"},
						  {"1e999999999999999999999", "  HI"},
						  {"-1e400", "  L0"},
						  {"1e-400", "0.000"},
						  {"0e99", "   0"},
						  {"NaN", "----"},
						  {"-Infinity", "  L0"}})
		EXPECT_EQ(written(text), seen) << text;
	for (const char *text : {"", "+", "-", ".", "1e", "1,5", "0x10", "1 2", "+-1", "1.2.3"})
		EXPECT_FALSE(parse_number(text)) << text;
}

TEST_F(Worded, AnExactNumberGivesUpNoPlaceAndNoUnit)
{
	use("chip = 'tm1637'");
	EXPECT_EQ(written("12344.88", {.exact = true}), "    HI");
	EXPECT_EQ(written("-1234.88", {.exact = true}), "    L0");
	EXPECT_EQ(written("12.50", {.exact = true}), "  12.50");
	EXPECT_EQ(written("12.505", {.decimals = 2, .pad = 6, .exact = true}), "0012.51");
	EXPECT_EQ(written("12.50", {.unit = "°C", .exact = true}), "12.50°C");
	EXPECT_EQ(written("112.50", {.unit = "°C", .exact = true}), "    HI");
	EXPECT_EQ(still(number_candidates(0.1 + 0.2, {.exact = true}, field_)), "0.3    ");
}

TEST_F(Worded, ATimeKeepsAllOfItsSeparatorsOrNone)
{
	use("board = 'ht1621-6digit'");
	EXPECT_EQ(clock("%R"), " 09.30 ");
	EXPECT_EQ(clock("%T"), "093015");
	EXPECT_EQ(countdown(5400s), "013000");
	EXPECT_EQ(countdown(1800s), " 30.00 ");
	use("chip = 'tm1637'\nsegments = [1, 2, 3, 4, 5, 6, 7]\ncolons = [{ after = 2, at = [[2, "
	    "8]] }]");
	EXPECT_EQ(clock("%T"), "093015");
	EXPECT_EQ(clock("%R"), "09:30  ");
	use("board = 'tm1637-4digit'\nrotate = true");
	EXPECT_EQ(clock("%R"), "0930");
	use(thermometer);
	EXPECT_EQ(clock("%R"), " 930");
}

TEST_F(Worded, APointInATimeLightsTheColonAndOneInADateDoesNot)
{
	use("board = 'tm1637-clock'");
	EXPECT_EQ(clock("%H.%M"), "09:30");
	EXPECT_EQ(clock("%-I.%M"), " 9:30");
	EXPECT_EQ(clock("%M.%S"), "30:15");
	EXPECT_EQ(clock("%d.%m"), "0105");
	EXPECT_TRUE(
		lay_out(clock_candidates({"UTC", ""}, "%-d.%-m.%y", morning), field_, Align::left)
			.scroll);
	use("board = 'ht16k33-4digit'");
	EXPECT_EQ(clock("%H.%M"), "09.30");
}

TEST_F(Worded, AYearBefore2026IsDashes)
{
	const Calendar utc("UTC", "");
	const WallTime new_year{1767225600s};

	use("board = 'tm1637-clock'");
	EXPECT_EQ(still(clock_candidates(utc, "%R", new_year)), "00:00");
	EXPECT_EQ(still(clock_candidates(utc, "%R", new_year - 1s)), "--:--");
	EXPECT_EQ(still(clock_candidates(utc, "%A %F", new_year - 1s)), "----");
}

TEST_F(Worded, ACountdownNeverScrollsOrMisleads)
{
	use("board = 'tm1637-clock'");
	EXPECT_EQ(countdown(100min), "1h40");
	EXPECT_EQ(countdown(2h - 1s), "2h00");
	EXPECT_EQ(countdown(10h), "10h ");
	EXPECT_EQ(countdown(10h + 59min), "11h ");
	EXPECT_EQ(countdown(49 * 24h), "49d ");
	use("chip = 'tm1637'\ndigits = [1, 2]");
	EXPECT_EQ(countdown(9s), " 9");
	EXPECT_EQ(countdown(119s), "2m");
	EXPECT_EQ(countdown(47h), "2d");
	EXPECT_EQ(countdown(10min), "HI");
	EXPECT_EQ(countdown(30min), "HI");
	use("chip = 'tm1637'");
	EXPECT_EQ(countdown(61min), "01.01.00");
}

TEST(Calendar, ZonesAndLocalesStandSideBySide)
{
	/* 2026-03-29 00:59:59 UTC, a Sunday and the last second of central Europe's winter. */
	const WallTime then{1774745999s};
	const Calendar berlin("Europe/Berlin", "de_DE");
	const Calendar tokyo("Asia/Tokyo", "ru_RU.UTF-8");

	EXPECT_EQ(berlin.format("%T %Z %B°", then), "01:59:59 CET März°");
	EXPECT_EQ(tokyo.format("%R %a %z %s %%s", then), "09:59 Вс +0900 1774745999 %s");
	EXPECT_EQ(berlin.format("%R %Z", then + 1s), "03:00 CEST");
}

TEST(Calendar, AZoneOrLocaleIsANameAndNeverAPath)
{
	for (const char *zone : {"Mars/Base", "Asia", "/usr/share/zoneinfo/UTC", "Asia/../UTC",
				 "file:UTC", "Asia//Tokyo", "leapseconds"})
		EXPECT_THAT(error_of([&] { Calendar(zone, ""); }),
			    HasSubstr("no zone " + quote(zone)));
	for (const char *locale :
	     {"xx_YY", "/usr/lib/locale/C.utf8", "../locale/C.utf8", "LC_TIME=C;LC_CTYPE=C"})
		EXPECT_THAT(error_of([&] { Calendar("", locale); }),
			    HasSubstr("no locale " + quote(locale)));
}

} // namespace
} // namespace segmentd::test
