// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/state/saved_state.h"

namespace segmentd {

/* One panel's files: PANEL.state, and PANEL.LAYER.state for each named layer. */
class StateFiles {
public:
	/* With no directory, nothing is read or written. */
	StateFiles(std::string directory, std::string panel)
		: directory_(std::move(directory)), panel_(std::move(panel))
	{
	}

	/* A file that is damaged costs a log line. */
	std::optional<SavedPanel> load(const Board &board, Now now) const;
	std::map<std::string, SavedLayer> load_layers(Now now) const;

	/* These wait for flush(). */
	void put(const SavedPanel &panel);
	void put(const std::string &name, const SavedLayer &layer);
	void remove(const std::string &layer);
	void remove_all();
	/* False if something is left to try again. */
	bool flush();

private:
	std::string path(const std::string &layer) const;
	Names layers_with_files() const;

	std::string directory_;
	std::string panel_;
	/* By path; no text for a file that is to go. */
	std::map<std::string, std::optional<std::string>> waiting_;
	bool failing_ = false;
};

} // namespace segmentd
