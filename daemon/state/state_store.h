// SPDX-License-Identifier: MIT
/* Keeps each panel's own content and named layers across a reload, and in files across a restart.
 */
#pragma once

#include "daemon/service/panel.h"
#include "daemon/state/state_files.h"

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
	/* For each named layer, what changes whenever its file has to. */
	using Stamps = std::map<std::string, std::tuple<uint64_t, int64_t, uint64_t>>;

	struct Entry {
		StateFiles files;
		/* Null between release() and adopt(), and the next two stand in for it. */
		const Panel *panel = nullptr;
		std::optional<SavedPanel> own{};
		std::map<std::string, SavedLayer> layers{};
		/* Of what the files have. */
		std::optional<uint64_t> revision{};
		Stamps stamps{};
	};

	static Stamps stamps_of(const Panel &panel);
	static void collect(Entry &entry, const Panel &panel);
	static bool write(Entry &entry);

	std::string directory_;
	std::map<std::string, Entry> entries_;
	std::set<std::string> unsaved_;
	Time next_save_{};
};

} // namespace segmentd
