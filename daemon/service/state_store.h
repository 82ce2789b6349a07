// SPDX-License-Identifier: MIT
/* Keeps each panel's own content in memory, and in a directory if there is one. */
#pragma once

#include "daemon/service/panel.h"

namespace segmentd {

/* Failures only reach the log, and a file that cannot be written is tried again. */
class StateStore {
public:
	explicit StateStore(std::string directory) : directory_(std::move(directory)) {}

	/* Gives the panel what was kept for its name, and follows it until release(). */
	void adopt(Panel &panel, Now now);
	void note_change(const Panel &panel);
	void release(const Panel &panel);
	void forget(const std::string &panel);
	/* Writes what is due, and returns when more will be. */
	Time run(Time now);

private:
	struct Entry {
		/* Null between release() and adopt(). */
		const Panel *panel = nullptr;
		std::optional<uint64_t> revision{};
		std::optional<SavedPanel> state{};
		bool written = false;
		bool failing = false;
	};

	std::string path(const std::string &panel) const;
	std::optional<SavedPanel> load(const std::string &panel, const Board &board) const;
	bool save(const std::string &name, Entry &entry);

	std::string directory_;
	std::map<std::string, Entry> entries_;
	std::set<std::string> unsaved_;
	Time next_save_{};
};

} // namespace segmentd
