// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/questions/decimal.h"
#include "daemon/questions/question.h"

namespace segmentd {

/* The longest answer of a duration, so that a countdown can take it. */
constexpr int64_t longest_timer_seconds = UINT32_MAX / 1000;

/* A value that steps through a range: a number or a duration. All is in units of its last place. */
class SteppedQuestion : public Question {
public:
	void step(int direction, unsigned haste) override;
	std::optional<std::string> answer() const override;

protected:
	/* An end that is not given is left for fit() to find. */
	explicit SteppedQuestion(const QuestionSpec &spec);

	virtual int64_t typed_value() const = 0;
	int64_t shown() const { return progress_.typed.empty() ? progress_.value : typed_value(); }
	std::string text(int64_t units) const { return Decimal{units, places_}.text(); }
	bool is_possible() const override;
	/* What to do about a value that the glass cannot show. */
	std::string remedy_for(int64_t units) const;

	unsigned places_ = 0;
	int64_t start_ = 0;
	/* The start as it was given, if only it needs that many places. */
	std::string fine_start_;
	int64_t step_ = 0;
	std::optional<int64_t> given_min_;
	std::optional<int64_t> given_max_;
	int64_t min_ = 0;
	int64_t max_ = 0;

private:
	int64_t nearest_stop(int64_t units) const;
};

} // namespace segmentd
