// SPDX-License-Identifier: MIT
#include "daemon/stages/presence.h"

#include <fcntl.h>
#include <filesystem>
#include <thread>

namespace segmentd {

constexpr Duration longest_stage = 1s;

static struct flock lock_on(off_t byte, short type)
{
	struct flock lock = {};

	lock.l_type = type;
	lock.l_start = byte;
	lock.l_len = 1;
	return lock;
}

/* One folder may hold several configurations, and a simulated panel is not the real one. */
static off_t first_byte_for(const ConfigSource &source)
{
	const std::string name = std::filesystem::path(source.path).filename();
	const size_t hash = std::hash<std::string>()(source.simulate ? name + "/simulated" : name);

	return static_cast<off_t>(hash % (1U << 29) * 2);
}

Presence::Presence(const ConfigSource &source, Program own) : first_byte_(first_byte_for(source))
{
	const std::filesystem::path folder =
		std::filesystem::path(source.path).replace_filename(".");
	const int fd = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	struct flock lock = lock_on(first_byte_ + own, F_RDLCK);

	/* Without it, the locks on the lines and on the nodes still keep the two apart. */
	if (fd >= 0)
		fcntl(folder_.emplace(fd, folder).get(), F_OFD_SETLK, &lock);
}

bool Presence::sees(Program other) const
{
	struct flock lock = lock_on(first_byte_ + other, F_WRLCK);

	return folder_ && fcntl(folder_->get(), F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

void Presence::wait_for_stage() const
{
	const Time give_up = current_time().steady + longest_stage;

	while (sees(stage) && current_time().steady < give_up)
		std::this_thread::sleep_for(2ms);
}

} // namespace segmentd
