// SPDX-License-Identifier: MIT
#include "status/errand.h"

#include <array>
#include <csignal>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace segmentd::status {

constexpr size_t longest_result = 8192;

[[noreturn]] static void run_child(const std::function<std::string()> &work, int fd)
{
	const itimerval processor_time{{}, {1, 0}};
	std::string message;

	setitimer(ITIMER_PROF, &processor_time, nullptr);
	try {
		message = "+" + work();
	} catch (const std::exception &error) {
		message = std::string("-") + error.what();
	}
	_exit(write(fd, message.data(), std::min(message.size(), longest_result)) < 0);
}

Errand::Errand(const std::function<std::string()> &work)
{
	std::array<int, 2> ends{};
	const int made = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data());
	const Descriptor childs_end(made < 0 ? made : ends[1], "socketpair");

	pipe_.emplace(ends[0], "socketpair");
	/* Those that were too slow to die when they were killed. */
	while (waitpid(-1, nullptr, WNOHANG) > 0) {
	}
	child_ = fork();
	if (child_ < 0)
		throw std::system_error(errno, std::generic_category(), "fork");
	if (child_ == 0)
		run_child(work, childs_end.get());
}

Errand::~Errand()
{
	/* Once it has been reaped, its number may be another's. */
	if (waitpid(child_, nullptr, WNOHANG) == 0)
		kill(child_, SIGKILL);
}

std::optional<Errand::Result> Errand::wait(Duration patience)
{
	pollfd ready{pipe_ ? pipe_->get() : -1, POLLIN, 0};
	std::array<char, longest_result> message;

	poll_until({&ready, 1}, current_time().steady + patience);
	if (!ready.revents)
		return std::nullopt;

	const ssize_t length = read(ready.fd, message.data(), message.size());

	if (length <= 0)
		return Result{true, "it takes too much time or memory"};
	return Result{message[0] != '+', {message.data() + 1, message.data() + length}};
}

} // namespace segmentd::status
