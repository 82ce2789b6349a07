// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/host/ports.h"
#include "daemon/scheduler/mailbox.h"

namespace segmentd::host_parts {

struct Move {
	enum Kind { press, release, detent };

	Time time;
	/* Among the host's keys. */
	unsigned key;
	Kind kind;
};

using Moves = std::vector<Move>;

/* A key, a knob, an LED or a buzzer, for as long as it works. Any call may throw a PinError. */
class Part {
public:
	virtual ~Part() = default;
	/* Carries out the request, and adds what has moved. Returns when there will be more to do.
	 */
	virtual Time run(Time now, const Request &request, Moves &moves) = 0;
	/* For a key: its level is known, and has been given as a move if it is down. */
	virtual bool is_read() const { return true; }
	/* For a key: it has been touched, and counts as down by then if that lasts. */
	virtual bool goes_down_by(Time /* time */) const { return false; }
	/* One of them is readable when it has more to do before that. */
	virtual std::vector<int> descriptors() const { return {}; }
};

std::unique_ptr<Part> open_key(const HostPart &part, Duration debounce, Ports &ports);
std::unique_ptr<Part> open_knob(const HostPart &part, Ports &ports);
/* It starts as the request has it, so that one that an earlier daemon has left lit does not blink.
 */
std::unique_ptr<Part> open_led(const HostPart &part, const Request &request, Ports &ports);
/* It starts silent. It takes up the sound that this request has, but not a beep. */
std::unique_ptr<Part> open_buzzer(const HostPart &part, const Request &request, Ports &ports);

} // namespace segmentd::host_parts
