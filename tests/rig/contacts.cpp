// SPDX-License-Identifier: MIT
#include "tests/rig/contacts.h"

#include <array>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <thread>
#include <unistd.h>
#include <utility>

namespace segmentd::test {

/* System calls of its own go past the functions that the rig replaces. */
template <typename Event>
static void queue(int pipe, const Event &event, size_t room)
{
	int waiting = 0;

	syscall(SYS_ioctl, pipe, FIONREAD, &waiting);
	if (static_cast<size_t>(waiting) < room * sizeof(event))
		syscall(SYS_write, pipe, &event, sizeof(event));
}

Time Contacts::set(unsigned offset, bool high, Time now)
{
	const std::scoped_lock lock(mutex_);
	const auto nanoseconds = static_cast<uint64_t>(now.time_since_epoch().count());
	/* The two versions agree on these. */
	const uint32_t kind =
		high ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE;
	Line &line = lines_[offset];

	if (std::exchange(line.high, high) == high || line.writer < 0)
		return now;
	line.edges++;
	if (line.version == 1)
		queue(line.writer, gpioevent_data{nanoseconds, kind}, 16);
	else
		queue(line.writer,
		      gpio_v2_line_event{nanoseconds, kind, offset, line.edges, line.edges, {}},
		      256);
	return now;
}

std::optional<std::string> Contacts::command(const std::string &verb, std::istream &arguments)
{
	unsigned first = 0;
	unsigned second = 0;
	unsigned detents = 0;
	unsigned period = 0;

	if (verb == "contact" && arguments >> first >> second)
		return std::to_string(set(first, second).time_since_epoch().count());
	if (verb == "no-interrupt" && arguments >> first) {
		const std::scoped_lock lock(mutex_);

		lines_[first].interrupts = false;
		return "null";
	}
	if (bool level = false;
	    verb == "together" && arguments >> first >> second >> level >> period) {
		const Time earlier = set(std::min(first, second), level);

		std::this_thread::sleep_until(
			set(std::max(first, second), level, earlier + period * 1us) + 5ms);
		return "null";
	}
	if (verb != "turn" || !(arguments >> first >> second >> detents >> period))
		return std::nullopt;
	for (unsigned edge = 0; edge < 4 * detents; edge++)
		std::this_thread::sleep_until(set(edge % 2 ? second : first, edge % 4 >= 2) +
					      period * 250ns - 60us);
	return "null";
}

int Contacts::listen(unsigned offset, int version, int &fd)
{
	const std::scoped_lock lock(mutex_);
	Line &line = lines_[offset];
	std::array<int, 2> ends{};

	if (!line.interrupts)
		return version == 1 ? ENODEV : ENXIO;
	if (pipe2(ends.data(), O_CLOEXEC) < 0)
		return errno;
	line = {line.high, true, version, ends[1]};
	fd = ends[0];
	return 0;
}

void Contacts::release(unsigned offset)
{
	const std::scoped_lock lock(mutex_);

	if (const int writer = std::exchange(lines_[offset].writer, -1); writer >= 0)
		syscall(SYS_close, writer);
}

bool Contacts::level(unsigned offset)
{
	const std::scoped_lock lock(mutex_);

	return lines_[offset].high;
}

} // namespace segmentd::test
