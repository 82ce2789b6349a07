// SPDX-License-Identifier: MIT
#include "status/evaluator.h"

namespace segmentd::status {

void Evaluator::resume(Verdict verdict)
{
	verdict_ = verdict;
	was_value_beyond_ = verdict.is_beyond;
	met_since_ = verdict.holds ? Time(-century) : never;
}

void Evaluator::set(bool is_met, Time now)
{
	has_observed_ = true;
	met_since_ = is_met ? std::min(met_since_, now) : never;
}

/* During "after", the value must stay beyond the limit itself. Only then does clears_at count. */
void Evaluator::observe_number(double value, Time now)
{
	const double limit = verdict_.is_beyond ? threshold_.clears_at : threshold_.limit;

	missing_since_ = never;
	was_value_beyond_ = threshold_.is_upper ? value > limit : value < limit;
	set(was_value_beyond_, now);
}

Time Evaluator::run(Time now)
{
	const Time holds_from = moved(met_since_, after_);

	verdict_.holds = now >= holds_from;
	verdict_.is_beyond = verdict_.holds && was_value_beyond_;
	return verdict_.holds ? never : holds_from;
}

} // namespace segmentd::status
