// SPDX-License-Identifier: MIT
#include "daemon/questions/stepped.h"

#include <algorithm>

#include <fmt/format.h>

namespace segmentd {

/* A held key takes single steps at first. Then its stride grows: 2, 5, 10, 20, 50 and so on. */
constexpr unsigned slow_steps = 10;
constexpr unsigned steps_a_stride = 5;
/* At ten repeats a second, the whole range takes three seconds or more. */
constexpr int64_t least_strides_a_range = 30;

static int64_t stride_after(unsigned haste, int64_t steps_in_range)
{
	int64_t stride = 1;
	int64_t decade = 1;

	for (unsigned since = slow_steps; since <= haste; since += steps_a_stride) {
		const int64_t longer = stride == 2 * decade ? 5 * decade : 2 * stride;

		if (longer * least_strides_a_range > steps_in_range)
			break;
		stride = longer;
		if (stride == 10 * decade)
			decade = stride;
	}
	return stride;
}

SteppedQuestion::SteppedQuestion(const QuestionSpec &spec)
{
	const Decimal step = parse_decimal(spec.step.value_or(Amount{"1"}).text);
	const Decimal min = parse_decimal(spec.min.value_or(Amount{"0"}).text);
	const Decimal max = parse_decimal(spec.max.value_or(Amount{"0"}).text);
	const Decimal usual_start = !spec.min && max.units < 0 ? max : min;
	const Decimal start = spec.start ? parse_decimal(spec.start->text) : usual_start;

	places_ = std::max({step.places, start.shortest().places, min.shortest().places,
			    max.shortest().places});
	if (spec.start && start.shortest().places > std::max({step.places, min.shortest().places,
							      max.shortest().places}))
		fine_start_ = start.shortest().text();
	progress_.value = start_ = start.with_places(places_).units;
	step_ = step.with_places(places_).units;
	if (spec.min)
		given_min_ = min.with_places(places_).units;
	else if (start_ >= 0)
		given_min_ = 0;
	if (spec.max)
		given_max_ = max.with_places(places_).units;

	if (step_ <= 0)
		throw Nonsense("`step` must be above 0");
	if (spec.min && spec.max && given_min_ > given_max_)
		throw Nonsense(fmt::format("`min` {} is above `max` {}", min.text(), max.text()));
	if (start_ < given_min_.value_or(start_))
		throw Nonsense(
			fmt::format("the start, {}, is below `min` {}", start.text(), min.text()));
	if (start_ > given_max_.value_or(start_))
		throw Nonsense(
			fmt::format("the start, {}, is above `max` {}", start.text(), max.text()));
}

std::string SteppedQuestion::remedy_for(int64_t units) const
{
	if (!fine_start_.empty())
		return "round the start, " + fine_start_;
	return units == start_ && places_ == 0 ? "change the start"
					       : "change the range or the step";
}

/* The stops are the two ends, and the values that lie whole steps from the start. */
int64_t SteppedQuestion::nearest_stop(int64_t units) const
{
	if (units <= min_ || units >= max_)
		return std::clamp(units, min_, max_);
	return units - (units - start_) % step_;
}

void SteppedQuestion::step(int direction, unsigned haste)
{
	const int64_t stride = stride_after(haste, (max_ - min_) / step_);
	const int64_t from =
		progress_.typed.empty() ? progress_.value : nearest_stop(typed_value());
	/* An end may lie between two steps. The way back from it then begins with a short one. */
	const int64_t beyond_step = (((from - start_) * direction) % step_ + step_) % step_;

	progress_.value = std::clamp(from + direction * (stride * step_ - beyond_step), min_, max_);
	progress_.typed.clear();
}

std::optional<std::string> SteppedQuestion::answer() const
{
	if (!progress_.typed.empty() && typed_value() != nearest_stop(typed_value()))
		return std::nullopt;
	return text(shown());
}

bool SteppedQuestion::is_possible() const
{
	return progress_.value >= min_ && progress_.value <= max_ && progress_.typed.size() <= 15;
}

} // namespace segmentd
