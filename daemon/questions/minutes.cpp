// SPDX-License-Identifier: MIT
/* A duration in hours and minutes. It still counts in seconds. */
#include <algorithm>

#include <fmt/format.h>

#include "daemon/questions/stepped.h"

namespace segmentd {
namespace {

constexpr int64_t minute_seconds = 60;
/* In minutes: the last values that glasses of various sizes show, from the largest. */
constexpr std::array<int64_t, 8> last_values = {5999, 1199, 999, 599, 199, 99, 19, 9};

class MinutesQuestion final : public SteppedQuestion {
public:
	explicit MinutesQuestion(const QuestionSpec &spec) : SteppedQuestion(spec)
	{
		min_ = given_min_.value_or(-1);
		for (const int64_t seconds : {start_, step_, min_, given_max_.value_or(0)})
			if (places_ > 0 || seconds < 0 || seconds % minute_seconds ||
			    seconds > longest_timer_seconds)
				throw Nonsense(fmt::format(
					"with `minutes`, a duration is whole minutes, from 0 to {}",
					longest_timer_seconds / minute_seconds));
	}

	void fit(const Preview &preview) override
	{
		const auto is_shown = [&](int64_t minutes) {
			return shows(minutes * minute_seconds, preview);
		};
		const auto *const last = std::ranges::find_if(last_values, is_shown);

		has_hours_ = numerals_of(preview(drawing(60 * minute_seconds))) == "100";
		max_ = given_max_.value_or(
			std::max(last == last_values.end() ? 0 : *last * minute_seconds, start_));
		for (const int64_t value : sample_values())
			if (!shows(value, preview))
				throw Unfit(fmt::format("this glass cannot show {} minutes, which "
							"would read as {}; {}",
							value / minute_seconds,
							quote(trimmed(preview(drawing(value)))),
							remedy_for(value)));
	}

	std::vector<Update> samples(const Preview & /* preview */) const override
	{
		std::vector<Update> all;

		std::ranges::transform(sample_values(), std::back_inserter(all), drawing);
		return all;
	}

	void type(char numeral) override
	{
		append_typed(numeral, as_typed(max_, has_hours_).size());
	}

	Update digits(const Preview & /* preview */) const override { return drawing(shown()); }

private:
	static Update drawing(int64_t seconds)
	{
		return {.elapsed_ms = seconds * 1000,
			.minutes = true,
			.align = "right",
			.paused = true};
	}

	static std::string numerals_of(std::string reading)
	{
		std::erase_if(reading,
			      [](char character) { return character < '0' || character > '9'; });
		return reading;
	}

	static std::string as_typed(int64_t seconds, bool with_hours)
	{
		const int64_t minutes = seconds / minute_seconds;

		return with_hours ? fmt::format("{}{:02}", minutes / 60, minutes % 60)
				  : std::to_string(minutes);
	}

	/* Exactly, and not rounded to hours. */
	static bool shows(int64_t seconds, const Preview &preview)
	{
		const std::string numerals = numerals_of(preview(drawing(seconds)));

		return numerals == as_typed(seconds, true) || numerals == as_typed(seconds, false);
	}

	int64_t typed_value() const override
	{
		const int64_t typed = typed_number();

		return (has_hours_ ? typed / 100 * 60 + typed % 100 : typed) * minute_seconds;
	}

	std::vector<int64_t> sample_values() const
	{
		std::vector<int64_t> values = {start_, max_, min_};

		for (const int64_t minutes : last_values)
			if (minutes * minute_seconds > min_ && minutes * minute_seconds < max_)
				values.push_back(minutes * minute_seconds);
		return values;
	}

	bool has_hours_ = false;
};

} // namespace

std::unique_ptr<Question> ask_minutes(const QuestionSpec &spec)
{
	return std::make_unique<MinutesQuestion>(spec);
}

} // namespace segmentd
