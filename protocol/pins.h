// SPDX-License-Identifier: MIT
#pragma once

#include <utility>

#include "protocol/clocks.h"
#include "protocol/fault.h"

namespace segmentd {

class Clock {
public:
	virtual ~Clock() = default;
	virtual Time now() = 0;
	/* May return late, never early. */
	virtual void wait_until(Time deadline) = 0;
	/* Processor time that the calling thread has used. */
	virtual Duration cpu_time() = 0;
};

/* The data pin is open drain, except for a MAX7219. All but the backlight start high. */
enum class Role { clock, data, select, backlight };

/* The host could not claim or use a line. */
struct PinError : Fault {
	using Fault::Fault;
};

class Pin {
public:
	virtual ~Pin() = default;
	virtual void write(bool level) = 0;
	/* The level on the line, which need not be the one written. */
	virtual bool read() = 0;
	/* Throws if the line is known to be lost. It makes no call to the kernel. */
	virtual void check() {}
};

} // namespace segmentd
