// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "lib/base/descriptor.h"
#include "lib/base/strings.h"

namespace segmentd::status {

/* A function and its arguments. It sees the service's memory as it was at the worker's start. */
struct Work {
	std::string (*function)(const Names &arguments);
	Names arguments;
};

struct WorkResult {
	bool failed = false;
	/* What the work returned, or why it has failed. */
	std::string text{};
};

/*
 * A child process that does one piece of work after another, each with a second of processor time.
 * A thread would not do: a mount can hang and an expression can take for ever, and only a process
 * can be ended then.
 */
class Worker {
public:
	/* The child keeps only this one of our descriptors. Throws std::system_error. */
	explicit Worker(int shared_fd = -1);
	Worker(const Worker &) = delete;
	Worker &operator=(const Worker &) = delete;
	~Worker();

	/* Readable when there is a result. */
	int fd() const { return socket_ ? socket_->get() : -1; }
	bool is_dead() const { return !socket_; }
	void start(const Work &work);
	/* Never waits. A worker that has died gives a failure. */
	std::optional<WorkResult> take_result();

private:
	std::optional<Descriptor> socket_;
	int child_ = -1;
};

} // namespace segmentd::status
