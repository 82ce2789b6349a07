// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "lib/base/strings.h"
#include "status/runtime_file.h"

namespace segmentd::status {

/*
 * The services that crash again and again. systemd restarts them, so they never count as failed
 * there.
 */
class CrashLoops {
public:
	/* With a directory, the counts outlive this service there. */
	explicit CrashLoops(const std::string &directory);

	/* `began` is when its program was started, or Time() if it never was. */
	void note_crash(const std::string &unit, Time began, Time now);
	void note_running(const std::string &unit, Time now);
	/* It has been stopped, or a run has ended well. */
	void forget(const std::string &unit);
	/* Forgets those whose run has lasted. Returns when the next will have. */
	Time run(Time now);

	/* Those whose last run has crashed soon, and those whose last three have. */
	Names suspects() const { return keys_of(units_); }
	Names looping() const;

private:
	struct Record {
		unsigned crashes = 0;
		Time running_since = never;
	};

	void save();

	RuntimeFile file_;
	std::map<std::string, Record> units_;
};

} // namespace segmentd::status
