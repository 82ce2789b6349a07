// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "lib/client/session.h"

namespace segmentd::status {

class FailedUnits;

/* Where the machine is in its life. */
struct Phase {
	/* When systemd began this boot. */
	Time boot_began{};
	bool is_stopping = false;
};

/*
 * Follows systemd and its units, and never waits for it. Its replies end the session's wait. Each
 * answer is the last that systemd has given, and nothing before the first.
 */
class UnitWatcher {
public:
	/* With a directory, what it knows of crashes outlives this service there. */
	UnitWatcher(Session &session, std::string directory);
	~UnitWatcher();

	/* A name with no suffix is a service's. */
	std::optional<bool> is_active(const std::string &name);
	/* Those of such a name that have failed, or crash in a loop. A service's has no suffix. */
	std::optional<Names> failed(const std::string &pattern);
	/* Only an answer to a question that was put at that time, or later. */
	std::optional<Phase> phase_since(Time since);

	/* Asks what is due. Returns when more will be. */
	Time run(Time now);

private:
	class Unit;
	class PhaseQuery;

	Session &session_;
	const std::string directory_;
	std::map<std::string, std::unique_ptr<Unit>> units_;
	std::unique_ptr<FailedUnits> failed_;
	std::unique_ptr<PhaseQuery> phase_;
};

} // namespace segmentd::status
