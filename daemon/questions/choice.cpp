// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include "daemon/questions/question.h"
#include "lib/base/command_line.h"

namespace segmentd::cli {
namespace {

class ChoiceQuestion final : public Question {
public:
	ChoiceQuestion(Names choices, size_t index) : choices_(std::move(choices)), index_(index) {}

	/* A long one scrolls, so any will do that the daemon accepts. */
	void fit(const Preview &preview) override
	{
		for (const std::string &choice : choices_)
			preview({.text = choice});
	}

	void step(int direction, unsigned /* repeats */) override
	{
		index_ = wrapped(index_, direction, choices_.size());
	}

	Update digits(const Preview & /* preview */) const override { return {.text = answer()}; }
	std::string answer() const override { return choices_[index_]; }

private:
	const Names choices_;
	size_t index_;
};

} // namespace

std::unique_ptr<Question> ask_choice(const Names &choices, const std::optional<std::string> &start)
{
	const auto first = start ? std::ranges::find(choices, *start) : choices.begin();

	for (const std::string &choice : choices)
		if (trimmed(choice).empty() || printable(choice) != choice)
			throw UsageError(quote(choice) +
					 " is no choice; each needs a line of text");
	if (first == choices.end())
		throw UsageError(fmt::format("the start, {}, is none of {}",
					     quote(start.value_or("")), join(choices)));
	return std::make_unique<ChoiceQuestion>(choices,
						static_cast<size_t>(first - choices.begin()));
}

} // namespace segmentd::cli
