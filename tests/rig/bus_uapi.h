// SPDX-License-Identifier: MIT
#pragma once

#include "tests/rig/controllers.h"
#include "tests/rig/rig.h"

namespace segmentd::test {

/*
 * The nodes of I2C and SPI controllers on the rig's lines. It adds to the rig:
 *
 *   node PATH KIND CLK DIO [STB]    no-node PATH    forbid PATH ON    bind PATH ADDRESS
 *   bus-calls PATH                  spun PATH
 */
class BusUapi {
public:
	explicit BusUapi(Rig &rig) : rig_(rig) {}

	static bool is_node(std::string_view path)
	{
		return path.starts_with("/dev/i2c-") || path.starts_with("/dev/spidev");
	}
	/* Nothing if the command is not ours. */
	std::optional<std::string> command(const std::string &verb, std::istream &arguments);
	/* The errno with which opening it fails, or 0. */
	int refusal(const std::string &path);
	void opened(int fd, const std::string &path);
	void closed(int fd);
	/* Nothing if the descriptor is not ours; otherwise 0 or an errno. */
	std::optional<int> ioctl(int fd, unsigned long request, void *argument);

private:
	struct Handle {
		std::string path;
		unsigned address = 0;
	};

	Rig &rig_;
	SystemClock clock_;
	std::mutex mutex_;
	std::map<std::string, Controller> controllers_;
	std::set<std::string> forbidden_;
	std::map<int, Handle> handles_;
};

} // namespace segmentd::test
