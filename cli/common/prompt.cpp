// SPDX-License-Identifier: MIT
#include "cli/common/prompt.h"

#include <iostream>
#include <sys/ioctl.h>

#include "backends/system_clock.h"
#include "lib/base/strings.h"

namespace segmentd::cli {

constexpr size_t longest_answer = 4096;

/* Breaks long lines at spaces, where a terminal would break a word. A pipe gets them whole. */
static std::string wrapped(std::string text, size_t spare_columns)
{
	winsize size{};

	if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col <= spare_columns)
		return text;

	size_t line_start = 0;
	size_t last_space = 0;

	for (size_t i = 0; i < text.size(); i++) {
		if (text[i] == '\n')
			line_start = i + 1;
		if (text[i] == ' ')
			last_space = i;
		if (i >= line_start + size.ws_col - spare_columns && last_space > line_start) {
			text[last_space] = '\n';
			line_start = last_space + 1;
		}
	}
	return text;
}

void Prompt::say(const std::string &text)
{
	std::cerr << wrapped(text, 0) + "\n";
}

bool Prompt::wait(int fd, Duration time)
{
	std::array<pollfd, 2> fds = {{{signals_.fd(), POLLIN, 0}, {fd, POLLIN, 0}}};

	poll_until(fds, current_time().steady + time);
	if (fds[0].revents)
		throw std::runtime_error("interrupted");
	return fds[1].revents;
}

std::optional<std::string> Prompt::ask(const std::string &question,
				       const std::function<void()> &meanwhile)
{
	std::cerr << wrapped(question, 1) + " ";
	while (unread_.find('\n') == unread_.npos && unread_.size() < longest_answer) {
		std::array<char, 256> block;

		if (!wait(STDIN_FILENO, 250ms)) {
			if (meanwhile)
				meanwhile();
			continue;
		}

		const ssize_t count = read(STDIN_FILENO, block.data(), block.size());

		if (count <= 0 && unread_.empty())
			return std::nullopt;
		if (count <= 0)
			break;
		unread_.append(block.data(), static_cast<size_t>(count));
	}

	const std::string line = unread_.substr(0, unread_.find('\n'));

	unread_.erase(0, line.size() + 1);
	return trimmed(line);
}

std::string Prompt::ask_or(const std::string &question, const std::string &usual)
{
	const std::string answer =
		ask(usual.empty() ? question : question + " [" + usual + "]").value_or("quit");

	if (lower(answer) == "quit" || lower(answer) == "q")
		throw std::runtime_error("stopped");
	return answer.empty() ? usual : answer;
}

bool Prompt::ask_yes(const std::string &question, std::optional<bool> usual)
{
	for (;;) {
		const std::string word = lower(ask_or(question + " (yes/no)", !usual   ? ""
									      : *usual ? "yes"
										       : "no"));

		if (word == "y" || word == "yes" || word == "n" || word == "no")
			return word[0] == 'y';
		say("answer yes or no");
	}
}

} // namespace segmentd::cli
