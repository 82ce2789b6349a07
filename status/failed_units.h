// SPDX-License-Identifier: MIT
#pragma once

#include <set>

#include "status/crash_loops.h"
#include "status/systemd_query.h"

namespace segmentd::status {

/*
 * The units that have failed, or crash in a loop. A unit passes through "failed" before each
 * restart, but only in signals. So the list of units tells of failures, and signals only of
 * crashes.
 */
class FailedUnits final : public SystemdQuery {
public:
	FailedUnits(sdbus::IConnection &connection, const std::string &directory);

	/* Nothing until systemd has answered. */
	std::optional<std::set<std::string>> names() const;
	/* Returns its next deadline. */
	Time follow_runs(Time now) { return loops_.run(now); }

private:
	using Changes = std::map<std::string, sdbus::Variant>;

	/* What a service's signals have said, up to the one about its state. */
	struct Run {
		std::string unit{};
		bool has_crashed = false;
		Time began{};
	};

	void begin(Time now) override;
	void take_list(sdbus::MethodReply &reply);
	void hear(sdbus::Message &signal);
	void hear_state(const std::string &unit, const std::string &state,
			const std::string &detail);

	const sdbus::Slot changes_;
	std::optional<std::set<std::string>> failed_;
	CrashLoops loops_;
	Run run_;
	/* Those whose restart is being awaited, and whose crash has been counted. */
	std::set<std::string> restarting_;
};

} // namespace segmentd::status
