// SPDX-License-Identifier: MIT
#include "dbus/backlog.h"

#include <algorithm>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <utility>

#include "lib/base/log.h"

namespace segmentd::bus {

constexpr int largest_backlog = 64 << 10;
constexpr Duration longest_standstill = 2s;
constexpr Duration measuring_period = 250ms;

bool Backlog::is_full() const
{
	return bytes_ > largest_backlog;
}

void Backlog::measure(Time now)
{
	const int before = bytes_;

	if (ioctl(socket_, SIOCOUTQ, &bytes_) < 0)
		bytes_ = 0;
	if (bytes_ < before || !before)
		moved_ = now;

	const Duration still = now - moved_;
	const bool was_stalled = std::exchange(stalled_, still > longest_standstill);

	if (stalled_ != was_stalled)
		log::write(
			stalled_ ? log::Level::error : log::Level::info,
			stalled_
				? "the bus has stopped reading our messages, most likely because a "
				  "subscriber has stopped reading its signals; no call can be "
				  "answered, so the watchdog is withheld"
				: "the bus reads our messages again");
	if (is_full())
		next_ = now + std::clamp<Duration>(still / 4, 1ms, measuring_period);
	else
		next_ = bytes_ ? now + measuring_period : never;
}

} // namespace segmentd::bus
