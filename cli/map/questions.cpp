// SPDX-License-Identifier: MIT
#include "cli/map/questions.h"

#include <fmt/format.h>

#include "cli/map/sighting.h"
#include "lib/base/strings.h"

namespace segmentd::cli {

Answer Questions::read(const std::string &question)
{
	for (;;) {
		const std::string text =
			trimmed(bench_.ask(fmt::format("[{} of about {}] {}", asked_ + 1,
						       std::max(expected_, asked_ + 1), question))
					.value_or("quit"));
		const std::string word = lower(text);
		Answer answer{text, bench_.last_key()};

		if (word == "quit")
			throw std::runtime_error("stopped; nothing was written");
		if (word == "undo") {
			answers_.resize(std::max<size_t>(answers_.size(), 1) - 1);
			throw Replay{};
		}
		/* A key may well be called help. */
		if ((word != "help" || answer.key) && word != "?")
			return answer;
		bench_.say(sighting_help);
	}
}

void Questions::ask(const std::string &question, const Prepare &prepare,
		    const std::function<void(const Answer &)> &take)
{
	if (asked_ < answers_.size())
		return take(answers_[asked_++]);
	prepare();
	for (;;) {
		const Answer answer = read(question);

		try {
			take(answer);
			answers_.push_back(answer);
			asked_++;
			return;
		} catch (const std::invalid_argument &error) {
			bench_.say(error.what());
		}
	}
}

bool Questions::ask_yes(const std::string &question, const Prepare &prepare)
{
	bool yes = false;

	ask(question + " (yes/no)", prepare, [&](const Answer &answer) {
		const std::string word = lower(answer.text);

		if (word != "y" && word != "yes" && word != "n" && word != "no")
			throw std::invalid_argument("answer yes or no");
		yes = word[0] == 'y';
	});
	return yes;
}

void Questions::say(const std::string &text)
{
	if (asked_ == answers_.size())
		bench_.say(text);
}

} // namespace segmentd::cli
