// SPDX-License-Identifier: MIT
/* Talks with a person on standard error, which leaves standard output for results. */
#pragma once

#include <functional>
#include <optional>

#include "lib/base/signals.h"

namespace segmentd::cli {

/* While it lives, a signal becomes an exception at the next wait, so that destructors run. */
class Prompt {
public:
	static bool has_terminal() { return isatty(STDIN_FILENO); }
	/* The caller has made users' text printable. */
	static void say(const std::string &text);

	/* Nothing at the end of input. Calls `meanwhile` a few times a second. */
	std::optional<std::string> ask(const std::string &question,
				       const std::function<void()> &meanwhile = {});
	/* An empty answer is the default. These two throw at the end of input. */
	std::string ask_or(const std::string &question, const std::string &usual);
	bool ask_yes(const std::string &question, std::optional<bool> usual = std::nullopt);
	void pause(Duration time) { wait(-1, time); }

private:
	bool wait(int fd, Duration time);

	const Signals signals_{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
	std::string unread_;
};

} // namespace segmentd::cli
