// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "lib/client/session.h"

namespace segmentd::status {

/*
 * Follows systemd and its units, and never waits for it. Its replies end the session's wait. Each
 * answer is the last that systemd has given, and nothing before the first.
 */
class UnitWatcher {
public:
	explicit UnitWatcher(Session &session);
	~UnitWatcher();

	/* A name with no suffix is a service's. */
	std::optional<bool> is_active(const std::string &name);

	/* Asks what is due. Returns when more will be. */
	Time run(Time now);

private:
	class Unit;

	Session &session_;
	std::map<std::string, std::unique_ptr<Unit>> units_;
};

} // namespace segmentd::status
