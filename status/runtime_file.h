// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <optional>

#include "lib/files/value.h"
#include "protocol/clocks.h"

namespace segmentd::status {

/* What the service keeps across its restarts. A failure only reaches the log. */
class RuntimeFile {
public:
	/* With no directory, it keeps nothing. */
	RuntimeFile(const std::string &directory, const std::string &name)
		: path_(directory.empty() ? "" : directory + "/" + name)
	{
	}

	/* Calls read(table) if there is such a file. */
	void load(const std::function<void(const Value &)> &read) const;
	/* An empty text removes it. */
	void save(const std::string &text);
	/* Repeats a save that has failed. Returns its next deadline. */
	Time retry(Time now);

private:
	std::string path_;
	std::optional<std::string> unsaved_;
	Time next_try_{};
};

} // namespace segmentd::status
