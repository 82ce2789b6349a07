// SPDX-License-Identifier: MIT
/* One panel's night. It acts only at the edges, so a level that someone sets in between stands. */
#pragma once

#include "lib/client/client.h"
#include "status/config.h"
#include "status/runtime_file.h"

namespace segmentd::status {

class Dimmer {
public:
	/* With a directory, the day's level outlives a crash there. */
	Dimmer(std::string panel, const std::string &directory);

	/* The night's level, or nothing by day. Throws a CallError, and may then be called again.
	 */
	void set(std::optional<unsigned> level, Client &client);

	/* Returns its next deadline. */
	Time retry_save(Time now) { return file_.retry(now); }
	/* The panel has gone. One that comes in its place starts at its configured level. */
	void forget()
	{
		remember(std::nullopt);
		applied_.reset();
	}

private:
	struct Dimmed {
		unsigned day;
		unsigned night;
	};

	void remember(std::optional<Dimmed> dimmed);

	std::string panel_;
	RuntimeFile file_;
	std::optional<Dimmed> dimmed_;
	/* The night's level as it was asked for, once this process has set it. */
	std::optional<unsigned> applied_;
};

/* Nothing by day, and while the time is unset. */
std::optional<unsigned> night_level(const std::optional<Night> &night, WallTime wall);

} // namespace segmentd::status
