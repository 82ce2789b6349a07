// SPDX-License-Identifier: MIT
#pragma once

#include <set>

#include "daemon/service/saved_state.h"

namespace segmentd {

/* Saved panels in memory, and in a directory if there is one. Failures only reach the log. */
class StateStore {
public:
	explicit StateStore(std::string directory) : directory_(std::move(directory)) {}

	std::optional<SavedPanel> load(const std::string &panel);
	void save(const std::string &panel, SavedPanel state);
	void forget(const std::string &panel);

private:
	std::string path(const std::string &panel) const;

	std::string directory_;
	SavedState known_;
	bool failing_ = false;
};

} // namespace segmentd
