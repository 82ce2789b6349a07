// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "protocol/clocks.h"
#include "protocol/fault.h"

namespace segmentd {

/* What a scheduler's thread does for one part of a panel. */
class Job {
public:
	virtual ~Job() = default;

	/* Makes its lines safe, before any job of the same start runs. It may throw. */
	virtual void claim() = 0;
	/* Does what is due. */
	virtual void run() = 0;
	virtual Time next_due() const = 0;
	/* Until the deadline, new work, or wake(). */
	virtual void wait_until(Time deadline) = 0;
	/* Carries out the request that is waiting, now. */
	virtual void flush() = 0;

	/* Any thread may call wake() and report_failure(). */
	virtual void wake() = 0;
	/* Reports why it cannot run. */
	virtual void report_failure(FaultCode code, const std::string &fault) = 0;
};

} // namespace segmentd
