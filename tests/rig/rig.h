// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <sstream>

#include "backends/sim/module.h"
#include "backends/system_clock.h"

namespace segmentd::test {

/*
 * Simulated chips wired to numbered lines, for a stand-in GPIO chip to drive. A test works it
 * through a socket, with one line for each command and one line of JSON for each reply:
 *
 *   attach NAME CHIP CLK DIO [STB]    key NAME INPUT SCAN DOWN    inject NAME FAULT
 *   look NAME                         level OFFSET                writes
 *   driven-high OFFSET                edges OFFSET                changed NAME
 *   record PATH
 *
 * A CHIP may end in a colon and its address, or the length of its cascade. "record" appends a
 * line to that file for each change of a picture, and for each edge of a line with no chip.
 */
class Rig {
public:
	using Extension =
		std::function<std::string(const std::string &verb, std::istream &arguments)>;

	/* The extension gets the commands that the rig does not know. */
	explicit Rig(Extension extension = nullptr) : extension_(std::move(extension)) {}

	/* Push-pull means that a high is driven, and not merely let go. Nothing if either will do.
	 */
	void drive(unsigned offset, bool level, std::optional<bool> push_pull);
	bool sense(unsigned offset);

	/* Runs the commands, which are separated by semicolons, and then serves on a thread. */
	void start(const std::string &commands, const std::string &socket_path);

private:
	struct Terminal {
		sim::Module *module;
		Role role;
	};

	struct Net {
		bool level = true;
		bool driven_high = false;
		std::vector<Terminal> terminals;
		/* With no chip on it: the times of its last changes, in nanoseconds. */
		std::vector<int64_t> edges;
	};

	/* GPIO calls with no long pause between them. */
	struct Burst {
		Time first{};
		Time last{};
		unsigned calls = 0;
		bool changed_picture = false;
	};

	std::string command(const std::string &line);
	std::string attach(std::istream &arguments);
	std::string look(const std::string &name);
	std::string take_writes();
	void check_strobes(sim::Module *selected);
	void count_call();
	void record(const std::string &subject, const std::string &state);
	void record_picture(sim::Module *module);
	void serve(int listener);

	Extension extension_;
	SystemClock clock_;
	std::mutex mutex_;
	std::map<std::string, std::unique_ptr<sim::Module>> modules_;
	std::map<sim::Module *, std::map<Role, unsigned>> wiring_;
	std::map<unsigned, Net> nets_;
	std::set<sim::Module *> only_listen_;
	std::set<std::string> violations_;
	std::map<sim::Module *, Time> changed_;
	int record_ = -1;
	/* By subject, what was last recorded. */
	std::map<std::string, std::string> recorded_;
	Burst burst_;
	std::vector<Burst> writes_;
};

} // namespace segmentd::test
