// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/state/panel_store.h"

namespace segmentd {

/* Has a PanelStore for each name of a panel, and runs those that have something to write. */
class StateStore {
public:
	/* Either folder may be empty, for none. Another thread calls `wake` when run() has news. */
	explicit StateStore(
		std::string runtime_directory, std::string state_directory = "",
		std::function<void()> wake = [] {});

	/* Call it before the first adopt(). Only these clients get their layers back. */
	void begin(BusClients clients, const Config &config);
	void client_left(const std::string &owner);

	void adopt(Panel &panel, Now now) { store_of(panel.config().name).adopt(panel, now); }
	void note_change(const Panel &panel) { store_of(panel.config().name).note_change(); }
	void release(const Panel &panel) { store_of(panel.config().name).release(); }
	void forget(const std::string &panel) { store_of(panel).forget(); }
	/* Writes what is due, and returns when more will be. */
	Time run(Time now);
	/* Waits for the disk, and answers all who wait for it. */
	void finish() noexcept;

private:
	PanelStore &store_of(const std::string &panel);

	const std::string runtime_directory_;
	const std::string state_directory_;
	const std::function<void()> wake_;
	BusClients clients_;
	/* What the last daemon has left in each folder, for the panels that have no store yet. */
	std::map<std::string, Names> found_;
	std::map<std::string, RememberedFile> on_disk_;
	std::map<std::string, PanelStore> stores_;
	std::set<std::string> busy_;
};

} // namespace segmentd
