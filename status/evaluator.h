// SPDX-License-Identifier: MIT
#pragma once

#include "status/condition.h"

namespace segmentd::status {

/*
 * Decides from what is observed whether a condition holds. While nothing is observed, the
 * condition is unknown, and keeps its last value.
 */
class Evaluator {
public:
	/* What an earlier evaluator of the same subject had found. */
	struct Verdict {
		bool holds = false;
		/* It holds for a value, and not for the lack of one. */
		bool is_beyond = false;

		bool operator==(const Verdict &) const = default;
	};

	explicit Evaluator(const Condition &condition)
		: threshold_(condition.threshold.value_or(Threshold())),
		  is_negated_(condition.is_negated), after_(condition.after)
	{
	}

	void resume(Verdict verdict);

	/* As it is before "not". */
	void observe(bool is_true, Time now) { set(is_true != is_negated_, now); }
	void observe_number(double value, Time now);
	/* There has been no number since then, or earlier. */
	void miss_number(Time since) { missing_since_ = std::min(missing_since_, since); }
	/* From then on, a number that is still missing may be given up on. */
	Time number_overdue() const { return moved(missing_since_, longest_absence); }
	void give_up_on_number(Time now) { set(true, now); }

	/* Returns when it will hold by the passing of time alone. */
	Time run(Time now);
	bool holds() const { return verdict_.holds; }
	Verdict verdict() const { return verdict_; }
	bool has_observed() const { return has_observed_; }

private:
	void set(bool is_met, Time now);

	Threshold threshold_;
	bool is_negated_;
	Duration after_;
	Verdict verdict_;
	bool has_observed_ = false;
	bool was_value_beyond_ = false;
	Time met_since_ = never;
	Time missing_since_ = never;
};

} // namespace segmentd::status
