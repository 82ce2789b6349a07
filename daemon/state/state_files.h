// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/state/saved_state.h"

namespace segmentd {

/* What a layer is called in the name of its file: its own name, or else @ and its id. */
std::string file_name_of(const std::string &name, uint64_t id);
bool names_an_owned_layer(const std::string &file_name);
/* Those names, by panel, of the layers that have a file in this directory. */
std::map<std::string, Names> list_layer_files(const std::string &directory);

/* Removes the files that a daemon was writing when it was killed. */
void remove_unfinished(const std::string &directory);

/* Leaves a mark in the directory. Returns true if no daemon has used it since the boot. */
bool note_start(const std::string &directory);

/* One panel's files: PANEL.state, and PANEL.LAYER.state for each kept or named layer. */
class StateFiles {
public:
	/* With no directory, nothing is read or written. */
	StateFiles(std::string directory, std::string panel, Names found_layers = {})
		: directory_(std::move(directory)), panel_(std::move(panel)),
		  found_layers_(std::move(found_layers))
	{
	}

	/* The layers that the last daemon has left a file of. */
	const Names &found_layers() const { return found_layers_; }

	/* A file that is damaged costs a log line. */
	std::optional<SavedPanel> load(const Board &board, Now now) const;
	std::optional<SavedLayer> load_layer(const std::string &layer, Now now) const;

	/* These wait for flush(). */
	void put(const SavedPanel &panel);
	void put(const SavedLayer &layer);
	/* With no name, the panel's own file. */
	void remove(const std::string &layer);
	void remove_all();
	/* False if something is left to try again. */
	bool flush();
	/* Why the last flush() has failed; empty if it has not. */
	const std::string &fault() const { return fault_; }

private:
	std::string path(const std::string &layer) const;

	std::string directory_;
	std::string panel_;
	Names found_layers_;
	/* By path; no text for a file that is to go. */
	std::map<std::string, std::optional<std::string>> waiting_;
	std::string fault_;
};

/* Returns why `read` has failed; empty if it has not. A bad file must never cost the start. */
std::string failure_of(const std::function<void()> &read);

} // namespace segmentd
