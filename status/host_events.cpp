// SPDX-License-Identifier: MIT
#include "status/host_events.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <linux/rtnetlink.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>
#include <utility>

namespace segmentd::status {

constexpr uint32_t kernel_uevents = 1;

HostEvents::HostEvents() : epoll_(epoll_create1(EPOLL_CLOEXEC), "epoll")
{
	listen(NETLINK_ROUTE, RTMGRP_LINK | RTMGRP_IPV4_IFADDR);
	listen(NETLINK_KOBJECT_UEVENT, kernel_uevents);
	if (const int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC); fd >= 0)
		add(inotify_.emplace(fd, "inotify").get(), EPOLLIN);
}

void HostEvents::add(int fd, uint32_t events) const
{
	epoll_event event{events, {}};

	epoll_ctl(epoll_.get(), EPOLL_CTL_ADD, fd, &event);
}

void HostEvents::listen(int protocol, uint32_t groups)
{
	const int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, protocol);
	const sockaddr_nl address{AF_NETLINK, 0, 0, groups};

	if (fd < 0)
		return;
	sockets_.emplace_back(fd, "netlink");
	if (bind(fd, reinterpret_cast<const sockaddr *>(&address), sizeof(address)) == 0)
		add(fd, EPOLLIN);
	else
		sockets_.pop_back();
}

static void drain(const Descriptor &source)
{
	std::array<char, 4096> ignored;

	/* ENOBUFS only says that events were lost, and none is looked at anyway. */
	while (read(source.get(), ignored.data(), ignored.size()) > 0 || errno == ENOBUFS)
		errno = 0;
}

void HostEvents::reset()
{
	std::ranges::for_each(sockets_, drain);
	if (!inotify_)
		return;
	for (const int watch : std::exchange(watches_, {}))
		inotify_rm_watch(inotify_->get(), watch);
	drain(*inotify_);
}

bool HostEvents::watch(const std::string &pattern)
{
	constexpr uint32_t changes =
		IN_CREATE | IN_DELETE | IN_MOVE | IN_DELETE_SELF | IN_MOVE_SELF | IN_ONLYDIR;
	std::filesystem::path folder = std::filesystem::path(pattern).parent_path();

	if (!inotify_ || folder.string().find_first_of("*?[") != std::string::npos ||
	    pattern.starts_with("/sys/") || pattern.starts_with("/proc/"))
		return false;
	/* A folder that is missing is awaited in the nearest one that is there. */
	for (;; folder = folder.parent_path()) {
		const int watch = inotify_add_watch(inotify_->get(), folder.c_str(), changes);

		if (watch >= 0)
			watches_.insert(watch);
		if (watch >= 0 || errno != ENOENT || folder == folder.parent_path())
			return watch >= 0;
	}
}

} // namespace segmentd::status
