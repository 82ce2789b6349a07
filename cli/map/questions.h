// SPDX-License-Identifier: MIT
/* Asks a person, and remembers the answers. Undo drops the last one, and replays the others. */
#pragma once

#include <functional>

#include "cli/map/mapper.h"

namespace segmentd::cli {

struct Answer {
	std::string text;
	std::optional<KeyPosition> key{};
};

/* Thrown to start again from the first question. */
struct Replay {};

class Questions {
public:
	using Prepare = std::function<void()>;

	Questions(Workbench &bench, std::vector<Answer> &answers) : bench_(bench), answers_(answers)
	{
	}

	/* Repeats the question for as long as `take` throws std::invalid_argument. */
	void ask(const std::string &question, const Prepare &prepare,
		 const std::function<void(const Answer &)> &take);
	bool ask_yes(const std::string &question, const Prepare &prepare);
	/* Silent during a replay. */
	void say(const std::string &text);
	void expect_more(size_t questions) { expected_ = asked_ + questions; }

private:
	Answer read(const std::string &question);

	Workbench &bench_;
	std::vector<Answer> &answers_;
	size_t asked_ = 0;
	size_t expected_ = 0;
};

} // namespace segmentd::cli
