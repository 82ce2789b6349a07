// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include "daemon/questions/decimal.h"
#include "daemon/questions/question.h"
#include "lib/base/command_line.h"

namespace segmentd::cli {
namespace {

/* A held key takes single steps at first. Then its stride grows: 2, 5, 10, 20, 50 and so on. */
constexpr unsigned slow_repeats = 10;
constexpr unsigned repeats_a_stride = 5;
/* At ten repeats a second, the whole range takes three seconds or more. */
constexpr int64_t least_strides_a_range = 30;

int64_t stride_after(unsigned repeats, int64_t steps_in_range)
{
	int64_t stride = 1;
	int64_t decade = 1;

	for (unsigned since = slow_repeats; since <= repeats; since += repeats_a_stride) {
		const int64_t longer = stride == 2 * decade ? 5 * decade : 2 * stride;

		if (longer * least_strides_a_range > steps_in_range)
			break;
		stride = longer;
		if (stride == 10 * decade)
			decade = stride;
	}
	return stride;
}

/* 1 to 9, 19 to 99, 199 to 999 and so on: the last number with each length and first digit. */
std::vector<int64_t> landmarks()
{
	std::vector<int64_t> all;

	for (int64_t decade = 1; decade < most_units; decade *= 10)
		for (int64_t first_digit = 1; first_digit <= 9; first_digit++)
			all.push_back((first_digit + 1) * decade - 1);
	return all;
}

class NumberQuestion final : public Question {
public:
	explicit NumberQuestion(const NumberWords &words);

	void fit(const Preview &preview) override;
	void step(int direction, unsigned repeats) override;
	Update digits(const Preview & /* preview */) const override
	{
		return drawing(value_, shown_unit_);
	}
	std::string answer() const override { return text(value_); }

private:
	std::string text(int64_t units) const { return Decimal{units, places_}.text(); }
	Update drawing(int64_t units, const std::string &unit) const;
	bool shows(int64_t units, const std::string &unit, const Preview &preview) const;
	int64_t farthest_shown(int sign, const Preview &preview) const;
	std::vector<int64_t> samples() const;

	const std::string unit_;
	/* Empty if the unit would cost some value a digit. */
	std::string shown_unit_;
	/* The numbers below are in units of the last place. */
	unsigned places_ = 0;
	int64_t value_ = 0;
	int64_t step_ = 0;
	std::optional<int64_t> given_min_;
	std::optional<int64_t> given_max_;
	int64_t min_ = 0;
	int64_t max_ = 0;
};

NumberQuestion::NumberQuestion(const NumberWords &words) : unit_(words.unit)
{
	const Decimal start = parse_decimal(words.start);
	const Decimal step = parse_decimal(words.step);
	const Decimal min = parse_decimal(words.min.value_or("0"));
	const Decimal max = parse_decimal(words.max.value_or("0"));

	places_ = std::max({step.places, start.shortest().places, min.shortest().places,
			    max.shortest().places});
	value_ = start.with_places(places_).units;
	step_ = step.with_places(places_).units;
	if (words.min)
		given_min_ = min.with_places(places_).units;
	else if (value_ >= 0)
		given_min_ = 0;
	if (words.max)
		given_max_ = max.with_places(places_).units;

	if (step_ <= 0)
		throw UsageError("--step must be above 0");
	if (words.min && words.max && given_min_ > given_max_)
		throw UsageError(fmt::format("--min {} is above --max {}", min.text(), max.text()));
	if (value_ < given_min_.value_or(value_))
		throw UsageError(
			fmt::format("the start, {}, is below --min {}", start.text(), min.text()));
	if (value_ > given_max_.value_or(value_))
		throw UsageError(
			fmt::format("the start, {}, is above --max {}", start.text(), max.text()));
}

Update NumberQuestion::drawing(int64_t units, const std::string &unit) const
{
	return {.number = parse_number(text(units)), .decimals = places_, .unit = unit};
}

/* Exactly, and not rounded to fit. */
bool NumberQuestion::shows(int64_t units, const std::string &unit, const Preview &preview) const
{
	return trimmed(preview(drawing(units, unit))).starts_with(text(units));
}

int64_t NumberQuestion::farthest_shown(int sign, const Preview &preview) const
{
	int64_t farthest = 0;

	for (const int64_t size : landmarks()) {
		if (!shows(sign * size, "", preview))
			break;
		farthest = sign * size;
	}
	return farthest;
}

/* Uneven glass may show both ends of a range, and yet not all between. */
std::vector<int64_t> NumberQuestion::samples() const
{
	std::vector<int64_t> values = {value_, max_, min_};

	for (const int64_t size : landmarks())
		for (const int64_t value : {size, -size})
			if (value > min_ && value < max_)
				values.push_back(value);
	return values;
}

void NumberQuestion::fit(const Preview &preview)
{
	min_ = given_min_ ? *given_min_ : std::min(farthest_shown(-1, preview), value_);
	max_ = given_max_ ? *given_max_ : std::max(farthest_shown(1, preview), value_);
	shown_unit_ = unit_;
	for (const int64_t value : samples()) {
		if (!shows(value, "", preview))
			throw std::runtime_error(fmt::format(
				"this glass cannot show {}, which would read as {}; change the "
				"range or the step",
				text(value), quote(trimmed(preview(drawing(value, ""))))));
		if (!shows(value, shown_unit_, preview))
			shown_unit_.clear();
	}
}

void NumberQuestion::step(int direction, unsigned repeats)
{
	const int64_t stride = stride_after(repeats, (max_ - min_) / step_);

	value_ = std::clamp(value_ + direction * stride * step_, min_, max_);
}

} // namespace

std::unique_ptr<Question> ask_number(const NumberWords &words)
{
	return std::make_unique<NumberQuestion>(words);
}

} // namespace segmentd::cli
