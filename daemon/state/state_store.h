// SPDX-License-Identifier: MIT
#pragma once
/*
 * Takes each panel's own content and its kept and named layers across a reload, and in files
 * across a restart. A failure only reaches the log, and its file is tried again.
 */

#include "daemon/panel/panel.h"
#include "daemon/state/state_files.h"

namespace segmentd {

/* Who was on the bus when the daemon started. */
struct Census {
	std::string bus_id{};
	std::set<std::string> clients{};
};

class StateStore {
public:
	explicit StateStore(std::string directory);

	/* Call it before the first adopt(). Only these clients get their layers back. */
	void begin(Census census, const Config &config);
	/* Drops the layers that are set aside for this client. */
	void client_left(const std::string &owner);

	/* Gives the panel what was kept for its name, and follows it until release(). */
	void adopt(Panel &panel, Now now);
	/* Saves its layers now, and its own content soon. */
	void note_change(const Panel &panel);
	/* Sets all aside for the next panel of that name. */
	void release(Panel &panel);
	void forget(const std::string &panel);
	/* Writes what is due, and returns when more will be. */
	Time run(Time now);

private:
	/* Changes whenever a layer's file has to. */
	using Stamp = std::array<uint64_t, 2>;

	struct Entry {
		StateFiles files;
		/* Null between release() and adopt(), and the next two stand in for it. */
		const Panel *panel = nullptr;
		std::optional<SavedPanel> own{};
		std::vector<SavedLayer> layers{};
		/* Of what the files have. The layers' are by the names of their files. */
		std::optional<uint64_t> revision{};
		std::map<std::string, Stamp> stamps{};
	};

	static Stamp stamp_of(const Layer &layer);
	SavedLayer saved_layer(const Layer &layer) const;
	void load(Entry &entry, const Panel &panel, Now now);
	void restore_layer(Entry &entry, Panel &panel, const SavedLayer &saved, Now now) const;
	bool collect_layers(Entry &entry) const;
	void save(const std::string &panel, Saving saving);

	const std::string directory_;
	Census census_;
	/* By panel: the layer files that the last daemon has left, until they are loaded. */
	std::map<std::string, Names> found_;
	std::map<std::string, Entry> entries_;
	std::set<std::string> unsaved_;
	Time next_save_{};
};

} // namespace segmentd
