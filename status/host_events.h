// SPDX-License-Identifier: MIT
/* One descriptor, readable when links, addresses, devices, mounts or watched paths change. */
#pragma once

#include <list>
#include <optional>

#include "lib/base/descriptor.h"

namespace segmentd::status {

class HostEvents {
public:
	HostEvents();

	int fd() const { return epoll_.get(); }
	/* For watch_path(); -1 if there is none. */
	int inotify_fd() const { return inotify_ ? inotify_->get() : -1; }
	/* Discards what has happened. */
	void reset();
	/* If it is false, links, addresses and devices must be polled. */
	bool hears_the_kernel() const { return sockets_.size() == 2; }

private:
	void add(int fd, uint32_t events) const;
	void listen(int protocol, uint32_t groups);

	Descriptor epoll_;
	std::list<Descriptor> sockets_;
	std::optional<Descriptor> inotify_;
	std::optional<Descriptor> mounts_;
};

/*
 * Watches for the next change of the paths that match. False if the kernel cannot tell, so that
 * they must be polled. It can hang on a mount, so it is for a worker.
 */
bool watch_path(int inotify_fd, const std::string &pattern);

} // namespace segmentd::status
