// SPDX-License-Identifier: MIT
#include "status/worker.h"

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace segmentd::status {
namespace {

constexpr size_t longest_result = 8192;
/* The first byte of the child's message. */
constexpr char succeeded = '+';
constexpr char failed = '-';

/* The function's address, which is the same in the child, and each argument with a NUL after it. */
std::string encode(const Work &work)
{
	std::string message(sizeof(work.function), '\0');

	std::memcpy(message.data(), static_cast<const void *>(&work.function), message.size());
	for (const std::string &argument : work.arguments)
		message += argument.substr(0, argument.find('\0')) + '\0';
	return message;
}

Work decode(const std::string &message)
{
	Work work{};

	std::memcpy(static_cast<void *>(&work.function), message.data(), sizeof(work.function));
	for (size_t at = sizeof(work.function); at < message.size();
	     at = message.find('\0', at) + 1)
		work.arguments.emplace_back(&message[at]);
	return work;
}

/* Empty at the end of the stream, and nothing if no message waits. */
std::optional<std::string> receive(int fd, int flags)
{
	const ssize_t length = recv(fd, nullptr, 0, flags | MSG_PEEK | MSG_TRUNC);

	if (length < 0 && (errno == EAGAIN || errno == EINTR))
		return std::nullopt;

	std::string message(static_cast<size_t>(std::max<ssize_t>(length, 0)), '\0');

	return recv(fd, message.data(), message.size(), flags) < 0 ? "" : message;
}

/* A child that held on to the bus would keep the layers of a service that has died. */
void close_all_but(int own_fd, int shared_fd)
{
	std::vector<int> open;
	std::error_code no_proc;

	for (const auto &entry : std::filesystem::directory_iterator("/proc/self/fd", no_proc))
		open.push_back(std::stoi(entry.path().filename()));
	for (const int fd : open)
		if (fd > STDERR_FILENO && fd != own_fd && fd != shared_fd)
			close(fd);
}

std::string carry_out(const Work &work)
{
	const itimerval processor_time{{}, {1, 0}};

	setitimer(ITIMER_PROF, &processor_time, nullptr);
	try {
		return succeeded + work.function(work.arguments).substr(0, longest_result);
	} catch (const std::exception &error) {
		return failed + std::string(error.what()).substr(0, longest_result);
	}
}

[[noreturn]] void serve_parent(int fd, int shared_fd) noexcept
{
	close_all_but(fd, shared_fd);
	for (;;) {
		const std::optional<std::string> request = receive(fd, 0);

		if (!request)
			continue;
		if (request->empty())
			_exit(EXIT_SUCCESS);

		const std::string result = carry_out(decode(*request));

		send(fd, result.data(), result.size(), MSG_NOSIGNAL);
	}
}

} // namespace

Worker::Worker(int shared_fd)
{
	std::array<int, 2> ends{};
	const int made = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data());
	const Descriptor childs_end(made < 0 ? made : ends[1], "socketpair");

	socket_.emplace(ends[0], "socketpair");
	/* Reaps earlier children, which may have outlived their Worker in a hung read. */
	while (waitpid(-1, nullptr, WNOHANG) > 0) {
	}
	child_ = fork();
	if (child_ < 0)
		throw std::system_error(errno, std::generic_category(), "fork");
	if (child_ == 0) {
		socket_.reset();
		serve_parent(childs_end.get(), shared_fd);
	}
}

Worker::~Worker()
{
	/* Only while it runs: once it has been reaped, another process may have its number. */
	if (waitpid(child_, nullptr, WNOHANG) == 0)
		kill(child_, SIGKILL);
}

void Worker::start(const Work &work)
{
	const std::string message = encode(work);

	/* With the socket shut, the failure comes as the result. */
	if (send(fd(), message.data(), message.size(), MSG_DONTWAIT | MSG_NOSIGNAL) < 0)
		shutdown(fd(), SHUT_RDWR);
}

std::optional<WorkResult> Worker::take_result()
{
	const std::optional<std::string> message = receive(fd(), MSG_DONTWAIT);

	if (!message)
		return std::nullopt;
	if (!message->empty())
		return WorkResult{message->front() == failed, message->substr(1)};
	socket_.reset();
	return WorkResult{true, "it takes too much time or memory"};
}

} // namespace segmentd::status
