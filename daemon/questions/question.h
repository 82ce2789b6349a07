// SPDX-License-Identifier: MIT
#pragma once
/* A value that a person changes. A question knows neither keys nor the time. */

#include <functional>
#include <memory>

#include "lib/base/refusal.h"
#include "lib/update/question_spec.h"
#include "lib/update/update.h"

namespace segmentd {

/* In these two, an option's name stands in backticks, so that segctl can spell it its own way. */

/* No panel could ask this. */
struct Nonsense : Refusal {
	explicit Nonsense(const std::string &message) : Refusal(invalid_args, message) {}
};

/* This panel cannot. */
struct Unfit : Refusal {
	explicit Unfit(const std::string &message) : Refusal(invalid_args, message) {}
};

/* What a person would read of these digits, in the field of the question. */
using Preview = std::function<std::string(const Update &)>;

/* All that a person has done so far. Each kind of question gives it its own meaning. */
struct Progress {
	int64_t value = 0;
	uint64_t part = 0;
	std::string typed{};

	bool operator==(const Progress &) const = default;
};

class Question {
public:
	virtual ~Question() = default;

	/* Comes before all else. Throws Unfit if this glass cannot show it. */
	virtual void fit(const Preview &preview) = 0;
	/* Pictures of its values, among them the widest. */
	virtual std::vector<Update> samples(const Preview &preview) const = 0;
	/* The direction is 1 or -1. The haste grows while a key is held or a knob spun. */
	virtual void step(int direction, unsigned haste) = 0;
	virtual void type(char /* numeral */) {}
	/* Takes back a typed digit, or goes back a part. Returns false if there is none. */
	virtual bool erase() { return take_back_typed(); }
	/* Takes the part that is being changed. Returns true if the answer is complete. */
	virtual bool confirm() { return answer().has_value(); }
	virtual Update digits(const Preview &preview) const = 0;
	/* Nothing while what has been typed is no valid value. */
	virtual std::optional<std::string> answer() const = 0;

	const Progress &progress() const { return progress_; }
	/* Throws Unfit unless this question could have made it. */
	void resume(const Progress &progress);

protected:
	virtual bool is_possible() const = 0;
	bool take_back_typed();
	/* A digit more than there is room for begins anew. */
	void append_typed(char numeral, size_t room);
	int64_t typed_number() const;

	Progress progress_;
};

/* Throws Nonsense. */
std::unique_ptr<Question> make_question(const QuestionSpec &spec);

/* The parts of make_question(). */
std::unique_ptr<Question> ask_number(const QuestionSpec &spec);
std::unique_ptr<Question> ask_duration(const QuestionSpec &spec);
/* For ask_duration(), which has given it a step. */
std::unique_ptr<Question> ask_minutes(const QuestionSpec &spec);
std::unique_ptr<Question> ask_choice(const QuestionSpec &spec);
std::unique_ptr<Question> ask_time(const QuestionSpec &spec);
std::unique_ptr<Question> ask_pin(const QuestionSpec &spec);

/* One step round a circle of this many values. */
inline int64_t wrapped(int64_t value, int direction, int64_t count)
{
	return (value + direction + count) % count;
}

} // namespace segmentd
