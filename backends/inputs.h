// SPDX-License-Identifier: MIT
/* The host's input lines and input devices. */
#pragma once

#include <vector>

#include "protocol/pins.h"

namespace segmentd {

struct Edge {
	Time time;
	bool high;
};

struct Edges {
	std::vector<Edge> list{};
	/* The queue has overflowed, so nothing is known of the time after the last in the list. */
	bool incomplete = false;
};

/* Any call may throw a PinError. */
class InputLine {
public:
	virtual ~InputLine() = default;
	/* Readable when there are edges; negative if it has another way to say so. */
	virtual int descriptor() const = 0;
	/* The edges that wait. It never blocks. */
	virtual Edges edges() = 0;
	virtual bool level() = 0;
	/* Edges of two lines that are no farther apart than this may have come in either order. */
	virtual Duration time_error() { return {}; }
	/* It has no interrupt, and so gives no edges. */
	virtual bool must_be_polled() const { return false; }
};

/* As in linux/input.h. */
struct InputEvent {
	unsigned type = 0;
	unsigned code = 0;
	int value = 0;
	Time time{};
};

/* An evdev device. Any call may throw a PinError. */
class InputNode {
public:
	virtual ~InputNode() = default;
	virtual int descriptor() const = 0;
	virtual bool has(unsigned type, unsigned code) const = 0;
	virtual bool is_down(unsigned type, unsigned code) const = 0;
	/* The events that wait. After an overflow, each key or switch that changed has one. */
	virtual std::vector<InputEvent> events() = 0;
	virtual void send(const InputEvent &event) = 0;
	/* From now on, no other open node of the device gets its events. */
	virtual void grab() = 0;
};

} // namespace segmentd
