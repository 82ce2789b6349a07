// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>

#include "backends/inputs.h"

namespace segmentd::sim {

/* A host's lines for keys, knobs, LEDs and a buzzer. They rest high. Safe from any thread. */
class HostLines {
public:
	/* One is called after each change to an input or a fault, and the other to an output. */
	HostLines(Clock &clock, std::function<void()> on_input, std::function<void()> on_output)
		: clock_(clock), on_input_(std::move(on_input)), on_output_(std::move(on_output))
	{
	}

	/* The host's side. These and what they return throw a PinError while the line is busy. */
	std::unique_ptr<InputLine> listen(unsigned line);
	std::unique_ptr<Pin> drive(unsigned line, bool level, bool resting);

	/* No two edges have the same time. */
	void set(unsigned line, bool high);
	bool level(unsigned line);
	void set_busy(unsigned line, bool busy);

private:
	class Input;
	class Output;

	struct Line {
		bool high = true;
		bool busy = false;
		Edges queue{};
	};

	/* With the lock held. */
	Line &usable(unsigned line);

	Clock &clock_;
	const std::function<void()> on_input_;
	const std::function<void()> on_output_;
	std::mutex mutex_;
	std::map<unsigned, Line> lines_;
	Time last_edge_{};
};

} // namespace segmentd::sim
