// SPDX-License-Identifier: MIT
/* One descriptor that is readable when links, addresses, devices or watched paths change. */
#pragma once

#include <list>
#include <optional>
#include <set>

#include "lib/base/descriptor.h"

namespace segmentd::status {

class HostEvents {
public:
	HostEvents();

	int fd() const { return epoll_.get(); }
	/* -1 if there is none. */
	int inotify_fd() const { return inotify_ ? inotify_->get() : -1; }
	/* Discards what has happened, and forgets the watched paths. */
	void reset();
	/* Until the next reset(). False if the kernel cannot tell, so that it must be polled. */
	bool watch(const std::string &pattern);
	/* The same for links, addresses and devices. */
	bool hears_the_kernel() const { return sockets_.size() == 2; }

private:
	void add(int fd, uint32_t events) const;
	void listen(int protocol, uint32_t groups);

	Descriptor epoll_;
	std::list<Descriptor> sockets_;
	std::optional<Descriptor> inotify_;
	std::set<int> watches_;
};

} // namespace segmentd::status
