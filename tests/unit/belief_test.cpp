// SPDX-License-Identifier: MIT
/* What a person believes of the digits is true, on every shipped board and on random glass. */
#include <filesystem>

#include "tests/unit/onlooker.h"
#include "tests/unit/random_glass.h"

namespace segmentd::test {
namespace {

class Believed : public testing::Test {
protected:
	/* `is_shipped` says that each digit is a whole one. */
	void on_each_glass(const std::function<void(Onlooker &, bool is_shipped)> &check)
	{
		std::map<std::string, bool> glasses;

		for (const auto &file : std::filesystem::directory_iterator(SOURCE_BOARDS))
			if (file.path().extension() == ".toml")
				glasses["board = '" + file.path().stem().string() + "'"] = true;
		for (int i = 0; i < 100 / campaign_stride; i++)
			glasses[RandomGlass(random_).settings] = false;
		for (const auto &[settings, is_shipped] : glasses) {
			Onlooker person(settings);

			SCOPED_TRACE(settings);
			check(person, is_shipped);
		}
	}

	int64_t below(int64_t limit) { return static_cast<int64_t>(random_() % limit); }

	template <typename Item>
	Item any_of(std::initializer_list<Item> items)
	{
		return std::data(items)[below(std::ssize(items))];
	}

	/* From the shortest, and most of them close to where a timer changes its form. */
	std::set<int64_t> times()
	{
		std::set<int64_t> all;

		for (int i = 0; i < 5; i++) {
			const int64_t edge = any_of({10, 60, 100, 600, 1000, 3600, 6000, 7200,
						     36'000, 86'400, 360'000, 3'600'000});
			const int64_t spread = std::min(any_of<int64_t>({1, 12, 120}), edge) * 1000;

			all.insert(below(edge * 1000));
			for (int j = 0; j < 3; j++)
				all.insert(edge * 1000 - spread + below(2 * spread));
		}
		return all;
	}

	Update timer_options()
	{
		return {.decimals = any_of({0, 0, 1, 2, 3}),
			.pad = any_of({0, 2}),
			.minutes = below(4) == 0,
			.paused = true};
	}

	std::minstd_rand random_{36};
};

TEST_F(Believed, ANumberIsItsValueToTheLastPlaceShown)
{
	on_each_glass([&](Onlooker &person, bool is_shipped) {
		for (int i = 0; i < 20; i++) {
			const size_t written = below(5);
			const int64_t range = ten_to(1 + below(8));
			const int64_t value = (below(range) - range / 3) * ten_to(6 - written);
			const std::string text =
				fmt::format("{:.{}f}", static_cast<double>(value) / 1e6, written);
			const std::string unit = any_of({"", "°C", "A", "bAr", "s", "k", "M", "G"});
			const bool is_multiplied = unit == "k" || unit == "M" || unit == "G";
			Update update{.number = below(2) ? parse_number(text)
							 : Number(std::stod(text)),
				      .unit = unit,
				      .pad = any_of({0, 0, 3})};

			if (below(2))
				update.decimals = below(4);

			const std::string seen = person.look(update);

			SCOPED_TRACE(fmt::format("{}{} with {} places reads {}", text, unit,
						 static_cast<int>(update.decimals.value_or(-1)),
						 seen));
			if (Onlooker::is_no_number(seen))
				continue;

			const Belief number = Onlooker::number(seen).value_or(Belief{});
			const bool has_room = is_shipped && person.width() >= 4U + is_multiplied;

			EXPECT_LE(2 * std::abs(number.value - value), number.step);
			EXPECT_TRUE(number.step && (!is_multiplied || !number.unit.empty()));
			if (has_room && std::abs(value) >= 100'000 && update.decimals != 0U) {
				EXPECT_NE(number.value, 0);
			}
		}
	});
}

TEST_F(Believed, AnExactNumberHasEveryPlaceAndItsUnit)
{
	on_each_glass([&](Onlooker &person, bool is_shipped) {
		for (int i = 0; i < 10; i++) {
			const size_t places = below(4);
			const int64_t range = ten_to(1 + below(7));
			const int64_t value = (below(range) - range / 3) * ten_to(6 - places);
			const std::string text =
				fmt::format("{:.{}f}", static_cast<double>(value) / 1e6, places);
			const std::string unit = any_of({"", "°C", "A", "k"});
			const size_t letters = unit == "°C" ? 2 : unit.size();
			const std::string seen = person.look({.number = parse_number(text),
							      .unit = unit,
							      .pad = any_of({0, 5}),
							      .exact = true});

			SCOPED_TRACE(fmt::format("{}{} reads {}", text, unit, seen));
			if (Onlooker::is_no_number(seen)) {
				EXPECT_FALSE(is_shipped && text.size() + letters <= person.width());
				continue;
			}

			const Belief number = Onlooker::number(seen).value_or(Belief{});

			EXPECT_EQ(number.value, value);
			EXPECT_EQ(number.step, ten_to(6 - places));
			EXPECT_EQ(number.unit.size(), letters);
		}
	});
}

TEST_F(Believed, ACountdownIsNeverLessThanIsLeftAndNeverGoesUp)
{
	on_each_glass([&](Onlooker &person, bool /* is_shipped */) {
		Update update = timer_options();
		int64_t later = 0;

		for (const int64_t left : times()) {
			update.countdown_ms = left;

			const std::string seen = person.look(update);

			SCOPED_TRACE(fmt::format("{} ms with {} places reads {}", left,
						 update.decimals.value_or(0), seen));
			if (Onlooker::is_no_number(seen))
				continue;

			const Belief time = person.timer(seen, update).value_or(Belief{});

			EXPECT_GE(time.value, std::max(left, later));
			EXPECT_LT(time.value - time.step, left);
			later = time.value;
		}
	});
}

TEST_F(Believed, AnElapsedTimeIsNeverMoreThanHasPassedAndNeverGoesBack)
{
	on_each_glass([&](Onlooker &person, bool /* is_shipped */) {
		Update update = timer_options();
		int64_t earlier = 0;

		for (const int64_t passed : times()) {
			update.elapsed_ms = passed;

			const std::string seen = person.look(update);

			SCOPED_TRACE(fmt::format("{} ms with {} places reads {}", passed,
						 update.decimals.value_or(0), seen));
			if (Onlooker::is_no_number(seen))
				continue;

			const Belief time = person.timer(seen, update).value_or(Belief{});

			EXPECT_LE(time.value, passed);
			/* To its last place: after 99 seconds, 1m is not a step back. */
			EXPECT_GT(time.value + time.step, std::max(passed, earlier));
			earlier = time.value;
		}
	});
}

TEST_F(Believed, AClockIsNeverAnotherTime)
{
	on_each_glass([&](Onlooker &person, bool /* is_shipped */) {
		for (int i = 0; i < 8; i++) {
			const int64_t day = 1 + below(12), hour = below(24), minute = below(60);
			const std::vector<std::pair<std::string, std::vector<int64_t>>> formats = {
				{"%H:%M", {hour, minute}},    {"%H.%M", {hour, minute}},
				{"%k:%M", {hour, minute}},    {"%-H:%-M", {hour, minute}},
				{"%T", {hour, minute, 7}},    {"%-H.%M.%S", {hour, minute, 7}},
				{"%-d.%-m.%y", {day, 1, 27}}, {"%d.%m.", {day, 1}}};
			const auto &[format, meant] = formats[i];
			VirtualClock &clock = person.bench.clock;
			std::vector<int64_t> believed;

			/* From 2027-01-01. */
			clock.booted = WallTime(1798761600s) + (day - 1) * 24h + hour * 1h +
				       minute * 1min + 7s - clock.now().time_since_epoch();

			const std::string seen = person.look({.clock = format, .zone = "UTC"});
			const Digits *digits = person.bench.panel->stack().own().digits_of({});

			/* The test of texts reads what scrolls. */
			if (Onlooker::is_no_number(seen) || digits->pass_time(clock.both()) > 0ns)
				continue;
			for (const std::string &part : person.parts(seen, 0))
				believed.push_back(std::stoll(part));
			EXPECT_EQ(believed, meant) << format << " reads " << seen;
		}
	});
}

} // namespace
} // namespace segmentd::test
