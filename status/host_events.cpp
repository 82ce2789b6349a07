// SPDX-License-Identifier: MIT
#include "status/host_events.h"

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <filesystem>
#include <linux/magic.h>
#include <linux/rtnetlink.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/vfs.h>
#include <unistd.h>

namespace segmentd::status {

constexpr uint32_t kernel_uevents = 1;

HostEvents::HostEvents() : epoll_(epoll_create1(EPOLL_CLOEXEC), "epoll")
{
	listen(NETLINK_ROUTE, RTMGRP_LINK | RTMGRP_IPV4_IFADDR);
	listen(NETLINK_KOBJECT_UEVENT, kernel_uevents);
	if (const int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC); fd >= 0)
		add(inotify_.emplace(fd, "inotify").get(), EPOLLIN);
	/* A mount can hide a watched folder, which inotify does not tell. */
	if (const int fd = open("/proc/self/mounts", O_RDONLY | O_CLOEXEC); fd >= 0)
		add(mounts_.emplace(fd, "mounts").get(), EPOLLPRI);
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
	if (inotify_)
		drain(*inotify_);
}

/* inotify tells neither what another machine does, nor that a symbolic link leads elsewhere now. */
static bool tells_of_changes(const std::filesystem::path &folder)
{
	static constexpr std::array<uint32_t, 8> silent = {
		NFS_SUPER_MAGIC,  CIFS_SUPER_MAGIC, SMB2_SUPER_MAGIC, CEPH_SUPER_MAGIC,
		FUSE_SUPER_MAGIC, V9FS_MAGIC,	    SYSFS_MAGIC,      PROC_SUPER_MAGIC};
	struct statfs disk = {};
	std::error_code gone;

	return std::filesystem::canonical(folder, gone) == folder &&
	       statfs(folder.c_str(), &disk) == 0 &&
	       !std::ranges::count(silent, static_cast<uint32_t>(disk.f_type));
}

bool watch_path(int inotify_fd, const std::string &pattern)
{
	constexpr uint32_t once = IN_ONLYDIR | IN_ONESHOT | IN_MASK_ADD;
	constexpr uint32_t moves = IN_DELETE_SELF | IN_MOVE_SELF | once;
	std::filesystem::path folder = std::filesystem::path(pattern).parent_path();
	std::error_code missing;

	if (inotify_fd < 0 || folder.string().find_first_of("*?[") != std::string::npos)
		return false;
	/* A folder that is missing is awaited in the nearest one that is there. */
	while (inotify_add_watch(inotify_fd, folder.c_str(),
				 IN_CREATE | IN_DELETE | IN_MOVE | moves) < 0) {
		if (errno != ENOENT || folder == folder.parent_path() ||
		    is_symlink(folder, missing))
			return false;
		folder = folder.parent_path();
	}
	for (auto above = folder; above != above.parent_path(); above = above.parent_path())
		inotify_add_watch(inotify_fd, above.c_str(), moves);
	return tells_of_changes(folder);
}

} // namespace segmentd::status
