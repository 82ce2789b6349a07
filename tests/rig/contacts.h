// SPDX-License-Identifier: MIT
#pragma once

#include <istream>
#include <map>
#include <mutex>
#include <optional>

#include "protocol/clocks.h"

namespace segmentd::test {

/*
 * Switches on input lines, and the kernel's queues of their edges. It adds to the rig:
 *
 *   contact OFFSET LEVEL    no-interrupt OFFSET    turn OFFSET OFFSET DETENTS MICROSECONDS
 *   together OFFSET OFFSET LEVEL MICROSECONDS
 *
 * The last is an expander's one interrupt for two edges, which get their times in pin order.
 */
class Contacts {
public:
	/* Nothing if the command is not one of these. */
	std::optional<std::string> command(const std::string &verb, std::istream &arguments);
	/* For that version of the interface. Returns 0 or an errno. */
	int listen(unsigned offset, int version, int &fd);
	void release(unsigned offset);
	bool level(unsigned offset);

private:
	struct Line {
		bool high = true;
		bool interrupts = true;
		int version = 0;
		/* The end of the pipe that the daemon does not have. */
		int writer = -1;
		unsigned edges = 0;
	};

	Time set(unsigned offset, bool high, Time now = current_time().steady);

	std::mutex mutex_;
	std::map<unsigned, Line> lines_;
};

} // namespace segmentd::test
