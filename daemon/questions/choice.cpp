// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include "daemon/questions/question.h"

namespace segmentd {
namespace {

constexpr size_t most_choices = 256;

/* Its value is the index of a choice. */
class ChoiceQuestion final : public Question {
public:
	ChoiceQuestion(Names choices, int64_t index) : choices_(std::move(choices))
	{
		progress_.value = index;
	}

	/* A long one scrolls, so any will do that is a valid text. */
	void fit(const Preview &preview) override
	{
		std::ranges::for_each(samples(preview), preview);
	}

	std::vector<Update> samples(const Preview & /* preview */) const override
	{
		std::vector<Update> all;

		all.reserve(choices_.size());
		for (const std::string &choice : choices_)
			all.push_back({.text = choice});
		return all;
	}

	void step(int direction, unsigned /* haste */) override
	{
		progress_.value = wrapped(progress_.value, direction, std::ssize(choices_));
	}

	Update digits(const Preview & /* preview */) const override { return {.text = answer()}; }

	std::optional<std::string> answer() const override
	{
		return choices_[static_cast<size_t>(progress_.value)];
	}

private:
	bool is_possible() const override
	{
		return progress_.value >= 0 && progress_.value < std::ssize(choices_);
	}

	const Names choices_;
};

} // namespace

std::unique_ptr<Question> ask_choice(const QuestionSpec &spec)
{
	const Names choices = spec.choices.value_or(Names());
	const auto first =
		spec.start ? std::ranges::find(choices, spec.start->text) : choices.begin();

	if (choices.empty() || choices.size() > most_choices)
		throw Nonsense(fmt::format("a choice needs from 1 to {} choices", most_choices));
	for (const std::string &choice : choices)
		if (trimmed(choice).empty() || printable(choice) != choice)
			throw Nonsense(quote(choice) + " is no choice; each needs a line of text");
	if (first == choices.end())
		throw Nonsense(fmt::format("the start, {}, is none of {}",
					   quote(spec.start.value_or(Amount()).text),
					   join(choices)));
	return std::make_unique<ChoiceQuestion>(choices, first - choices.begin());
}

} // namespace segmentd
