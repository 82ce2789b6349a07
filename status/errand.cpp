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
/* The first byte of the child's message. */
constexpr char succeeded = '+';
constexpr char failed = '-';

[[noreturn]] static void run_child(const std::function<std::string()> &work, int fd)
{
	const itimerval processor_time{{}, {1, 0}};
	std::string message;

	setitimer(ITIMER_PROF, &processor_time, nullptr);
	try {
		message = succeeded + work();
	} catch (const std::exception &error) {
		message = failed + std::string(error.what());
	}
	message.resize(std::min(message.size(), longest_result));
	_exit(write(fd, message.data(), message.size()) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
}

Errand::Errand(const std::function<std::string()> &work)
{
	std::array<int, 2> ends{};
	const int made = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data());
	const Descriptor childs_end(made < 0 ? made : ends[1], "socketpair");

	pipe_.emplace(ends[0], "socketpair");
	/* Reaps earlier children, which may have outlived their Errand in a slow read. */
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
	/* Only while it runs: once it has been reaped, another process may have its number. */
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
	return Result{message[0] == failed, {message.data() + 1, message.data() + length}};
}

} // namespace segmentd::status
