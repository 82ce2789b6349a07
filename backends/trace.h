// SPDX-License-Identifier: MIT
#pragma once

#include <fstream>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "protocol/pins.h"

namespace segmentd {

/*
 * Writes what passes through pins as a VCD file, from any number of threads. The host knows
 * what a chip sends only when it reads, so a read is drawn from the edge that called for it.
 */
class Trace {
public:
	struct Signal {
		std::string line;
		std::string name;
		/* For a data line, the line that clocks it. */
		std::string clock_line{};
	};

	Trace(const std::string &path, const std::vector<Signal> &signals, Clock &clock);
	~Trace();

	/* A VCD file names its signals first, so a line that was not among them is not traced. */
	std::unique_ptr<Pin> tap(const std::string &line, std::unique_ptr<Pin> pin);

private:
	class Tap;

	struct Channel {
		Signal signal;
		bool driven = true;
		bool drawn = true;
		bool written = true;
		/* The edge that the next read belongs to. */
		Time cause = never;
	};

	struct Change {
		int64_t tick;
		size_t channel;
		bool level;
	};

	void wrote(size_t channel, bool level);
	void read(size_t channel, bool level);
	void draw(size_t channel, bool level, Time time);
	void flush(Time before);

	Clock &clock_;
	const Time origin_;
	std::mutex mutex_;
	std::ofstream file_;
	std::vector<Channel> channels_;
	std::vector<Change> pending_;
	int64_t last_tick_ = 0;
	Time next_flush_{};
};

} // namespace segmentd
