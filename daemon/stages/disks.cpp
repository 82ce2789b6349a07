// SPDX-License-Identifier: MIT
#include "daemon/stages/disks.h"

#include <fstream>
#include <set>
#include <sstream>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

#include "protocol/clocks.h"

namespace segmentd {

constexpr Duration longest_sync = 1s;

/* As in "36 35 98:0 / /data rw shared:1 - ext4 /dev/sda1 ro,discard". */
static bool is_writable_disk(const std::string &mount)
{
	/* Their data is on flash or disks too, though they name no block device. */
	static const std::set<std::string> stores = {"jffs2", "ubifs", "zfs"};
	std::istringstream words(mount);
	std::string word;
	std::string device;
	std::string type;
	std::string source;

	words >> word >> word >> device;
	while (words >> word && word != "-") {
	}
	words >> type >> source;

	/* The options of the file system itself, since a read-only mount may hide a writable one.
	 */
	const bool is_writable = mount.substr(mount.rfind(' ') + 1).starts_with("rw");

	/* btrfs has a made-up device number. */
	return is_writable &&
	       (!device.starts_with("0:") || source.starts_with("/dev/") || stores.contains(type));
}

bool has_writable_disk(std::istream &mounts)
{
	bool has_any = false;

	for (std::string mount; std::getline(mounts, mount); has_any = true)
		if (is_writable_disk(mount))
			return true;
	return !has_any;
}

/* In a child, since nothing can end a sync that a dying disk holds up. */
static bool sync_in_time()
{
	const Time give_up = current_time().steady + longest_sync;
	const pid_t child = fork();

	if (child == 0) {
		sync();
		_exit(EXIT_SUCCESS);
	}
	for (; child > 0 && current_time().steady < give_up; std::this_thread::sleep_for(2ms))
		if (waitpid(child, nullptr, WNOHANG) == child)
			return true;
	return false;
}

bool secure_disks()
{
	std::ifstream mounts("/proc/self/mountinfo");

	return sync_in_time() && !has_writable_disk(mounts);
}

} // namespace segmentd
