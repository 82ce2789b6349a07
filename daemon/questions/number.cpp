// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include "daemon/questions/stepped.h"

namespace segmentd {
namespace {

/* 1 to 9, 19 to 99, 199 to 999 and so on: the last number with each length and first digit. */
std::vector<int64_t> landmarks()
{
	std::vector<int64_t> all;

	for (int64_t decade = 1; decade < most_units; decade *= 10)
		for (int64_t first_digit = 1; first_digit <= 9; first_digit++)
			all.push_back((first_digit + 1) * decade - 1);
	return all;
}

class NumberQuestion final : public SteppedQuestion {
public:
	explicit NumberQuestion(const QuestionSpec &spec)
		: SteppedQuestion(spec), unit_(spec.unit.value_or("")),
		  multiplier_(is_multiplier(unit_) ? unit_ : "")
	{
	}

	void fit(const Preview &preview) override;
	std::vector<Update> samples(const Preview &preview) const override;

	/* There is no key for the point, so 215 is 21.5 in a number with one place. */
	void type(char numeral) override
	{
		append_typed(numeral, std::to_string(std::max<int64_t>(max_, 0)).size());
	}

	Update digits(const Preview & /* preview */) const override
	{
		return drawing(shown(), unit_);
	}

private:
	int64_t typed_value() const override { return typed_number(); }
	Update drawing(int64_t units, const std::string &unit) const;
	bool shows(int64_t units, const std::string &unit, const Preview &preview) const;
	int64_t farthest_shown(int sign, const Preview &preview) const;
	std::vector<int64_t> sample_values() const;

	/* fit() empties it if it would cost some value a digit, unless it is a multiplier. */
	std::string unit_;
	const std::string multiplier_;
};

Update NumberQuestion::drawing(int64_t units, const std::string &unit) const
{
	return {.number = parse_number(text(units)), .decimals = places_, .unit = unit};
}

/* Exactly, and not rounded to fit. */
bool NumberQuestion::shows(int64_t units, const std::string &unit, const Preview &preview) const
{
	std::string reading = trimmed(preview(drawing(units, unit)));

	std::ranges::replace(reading, '_', '.');
	return reading.starts_with(text(units));
}

int64_t NumberQuestion::farthest_shown(int sign, const Preview &preview) const
{
	int64_t farthest = 0;

	for (const int64_t size : landmarks()) {
		if (!shows(sign * size, multiplier_, preview))
			break;
		farthest = sign * size;
	}
	return farthest;
}

/* Uneven glass may show both ends of a range, and yet not all between. */
std::vector<int64_t> NumberQuestion::sample_values() const
{
	std::vector<int64_t> values = {start_, max_, min_};

	for (const int64_t size : landmarks())
		for (const int64_t value : {size, -size})
			if (value > min_ && value < max_)
				values.push_back(value);
	return values;
}

void NumberQuestion::fit(const Preview &preview)
{
	min_ = given_min_ ? *given_min_ : std::min(farthest_shown(-1, preview), start_);
	max_ = given_max_ ? *given_max_ : std::max(farthest_shown(1, preview), start_);
	for (const int64_t value : sample_values()) {
		if (!shows(value, multiplier_, preview))
			throw Unfit(fmt::format(
				"this glass cannot show {}, which would read as {}; {}",
				text(value), quote(trimmed(preview(drawing(value, multiplier_)))),
				remedy_for(value)));
		if (!shows(value, unit_, preview))
			unit_.clear();
	}
}

std::vector<Update> NumberQuestion::samples(const Preview & /* preview */) const
{
	std::vector<Update> all;

	for (const int64_t value : sample_values())
		all.push_back(drawing(value, unit_));
	return all;
}

} // namespace

std::unique_ptr<Question> ask_number(const QuestionSpec &spec)
{
	return std::make_unique<NumberQuestion>(spec);
}

} // namespace segmentd
