// SPDX-License-Identifier: MIT
#pragma once

#include "backends/inputs.h"
#include "backends/sim/host_lines.h"
#include "lib/config/host_parts.h"

namespace segmentd {

/* The way to the host's lines and input devices. Each call may throw a PinError. */
class Ports {
public:
	virtual ~Ports() = default;
	/* With a pull towards its inactive level. */
	virtual std::unique_ptr<InputLine> listen(const HostLine &line, bool may_poll) = 0;
	/* At that state from the first, whatever a daemon that was killed has left there. */
	virtual std::unique_ptr<Pin> drive(const HostLine &line, bool on) = 0;
	virtual std::unique_ptr<InputNode> open(const std::string &device, bool for_writing) = 0;
	/* Called once before each run of the parts, to read the devices that several share. */
	virtual void gather() {}
};

std::unique_ptr<Ports> real_ports();
/* It has only lines, which are given by offset. */
std::unique_ptr<Ports> simulated_ports(sim::HostLines &lines);

} // namespace segmentd
