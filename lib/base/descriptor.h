// SPDX-License-Identifier: MIT
#pragma once

#include <poll.h>
#include <span>
#include <string>

#include "protocol/clocks.h"

namespace segmentd {

class Descriptor {
public:
	/* Takes a system call's result, and throws std::system_error if that is a failure. */
	Descriptor(int fd, const std::string &what);
	Descriptor(const Descriptor &) = delete;
	Descriptor &operator=(const Descriptor &) = delete;
	~Descriptor();

	int get() const { return fd_; }

private:
	int fd_;
};

/* Until an event, or a deadline on the monotonic clock. */
void poll_until(std::span<pollfd> fds, Time deadline);

/* Lets one thread end another's poll. */
class Wakeup {
public:
	Wakeup();

	int fd() const { return event_.get(); }
	void signal() const;
	void clear() const;
	void wait_until(Time deadline) const;

private:
	Descriptor event_;
};

} // namespace segmentd
