// SPDX-License-Identifier: MIT
#include "lib/base/descriptor.h"

#include <algorithm>
#include <sys/eventfd.h>
#include <system_error>
#include <unistd.h>

namespace segmentd {

Descriptor::Descriptor(int fd, const std::string &what) : fd_(fd)
{
	if (fd < 0)
		throw std::system_error(errno, std::generic_category(), what);
}

Descriptor::~Descriptor()
{
	close(fd_);
}

void poll_until(std::span<pollfd> fds, Time deadline)
{
	const Time now = current_time().steady;
	const Duration left = std::max(deadline, now) - now;
	const timespec timeout{static_cast<time_t>(left / 1s),
			       static_cast<long>((left % 1s).count())};

	if (ppoll(fds.data(), fds.size(), deadline == never ? nullptr : &timeout, nullptr) < 0 &&
	    errno != EINTR)
		throw std::system_error(errno, std::generic_category(), "poll");
}

Wakeup::Wakeup() : event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "eventfd") {}

void Wakeup::signal() const
{
	eventfd_write(fd(), 1);
}

void Wakeup::clear() const
{
	eventfd_t count = 0;

	eventfd_read(fd(), &count);
}

void Wakeup::wait_until(Time deadline) const
{
	pollfd event{fd(), POLLIN, 0};

	poll_until({&event, 1}, deadline);
	if (event.revents)
		clear();
}

} // namespace segmentd
