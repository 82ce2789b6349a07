// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include "daemon/questions/stepped.h"

namespace segmentd {
namespace {

/* The seconds at which a timer changes its form: a minute, 1000, an hour, 100 minutes and so on. */
constexpr std::array<int64_t, 8> changes_of_form = {60,	  100,	  1000,	  3600,
						    6000, 36'000, 86'400, 360'000};

class DurationQuestion final : public SteppedQuestion {
public:
	explicit DurationQuestion(const QuestionSpec &spec) : SteppedQuestion(spec)
	{
		if (places_ > 2)
			throw Nonsense("a duration has at most hundredths of a second; " +
				       remedy_for(start_));
		second_ = Decimal{1, 0}.with_places(places_).units;
		min_ = given_min_.value_or(-1);
		max_ = given_max_.value_or(0);
		if (min_ < 0 || max_ > longest_timer_seconds * second_)
			throw Nonsense(fmt::format("a duration is from 0 to {} seconds",
						   longest_timer_seconds));
	}

	/* A timer rounds to fit, and two values that look alike could not be told apart. */
	void fit(const Preview &preview) override
	{
		for (const int64_t value : sample_values()) {
			const std::string reading = trimmed(preview(drawing(value)));
			const bool has_twin = value - step_ >= min_ &&
					      reading == trimmed(preview(drawing(value - step_)));

			if (has_twin || reading == "HI" || reading.starts_with('-'))
				throw Unfit(fmt::format(
					"this glass cannot show {} seconds, which would "
					"read as {}; {}",
					text(value), quote(reading), remedy_for(value)));
		}
	}

	std::vector<Update> samples(const Preview & /* preview */) const override
	{
		std::vector<Update> all;

		for (const int64_t value : sample_values())
			all.push_back(drawing(value));
		return all;
	}

	/* As on a microwave oven: digits come in from the right, and the last two are seconds. */
	void type(char numeral) override { append_typed(numeral, has_hours() ? 6 : 4); }

	Update digits(const Preview &preview) const override
	{
		const int64_t typed = typed_number();
		const std::string text =
			has_hours() ? fmt::format("{:02}:{:02}:{:02}", typed / 10000,
						  typed / 100 % 100, typed % 100)
				    : fmt::format("{:02}:{:02}", typed / 100, typed % 100);
		Update as_typed{.text = text, .align = "right"};

		if (!progress_.typed.empty() && trimmed(preview(as_typed)).size() == text.size())
			return as_typed;
		return drawing(shown());
	}

private:
	bool has_hours() const { return max_ >= 6000 * second_; }

	int64_t typed_value() const override
	{
		const int64_t typed = typed_number();

		return (typed / 10000 * 3600 + typed / 100 % 100 * 60 + typed % 100) * second_;
	}

	Update drawing(int64_t units) const
	{
		return {.elapsed_ms = units * 1000 / second_,
			.decimals = places_,
			.align = "right",
			.paused = true};
	}

	/* The start, the end, and the values on either side of each change of form. */
	std::vector<int64_t> sample_values() const
	{
		const int64_t last = max_ - (max_ - start_) % step_;
		std::vector<int64_t> values = {start_, last, std::max(last - step_, min_)};

		for (const int64_t seconds : changes_of_form)
			for (const int64_t value :
			     {seconds * second_ - 1, seconds * second_ + step_})
				if (value > min_ && value < last)
					values.push_back(value);
		return values;
	}

	int64_t second_ = 1;
};

} // namespace

std::unique_ptr<Question> ask_duration(const QuestionSpec &spec)
{
	QuestionSpec whole = spec;

	whole.step = spec.step.value_or(Amount{"60"});
	if (spec.minutes == true)
		return ask_minutes(whole);
	whole.max = spec.max.value_or(Amount{"5940"});
	return std::make_unique<DurationQuestion>(whole);
}

} // namespace segmentd
