// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "protocol/clocks.h"

namespace segmentd {

struct Schedule {
	Duration refresh = 1000ms;
	Duration poll = 10ms;
	Duration debounce = 20ms;
	bool operator==(const Schedule &) const = default;
};

/* Zero turns that action off. */
struct KeyTiming {
	Duration long_press = 1000ms;
	Duration repeat_delay = 500ms;
	Duration repeat = 100ms;
	Duration double_press = 300ms;
	bool operator==(const KeyTiming &) const = default;
};

/* The times count from the last use. Zero turns that step off. */
struct Idling {
	Duration dim{};
	unsigned brightness = 1;
	Duration off{};
	/* The keys that also work when they wake a dark panel. */
	std::vector<std::string> pass{};
	bool operator==(const Idling &) const = default;
};

} // namespace segmentd
