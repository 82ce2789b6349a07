// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/state/panel_store.h"

namespace segmentd {

/* Has a PanelStore for each name of a panel, and runs those that have something to write. */
class StateStore {
public:
	explicit StateStore(std::string runtime_directory);

	/* Call it before the first adopt(). Only these clients get their layers back. */
	void begin(BusClients clients, const Config &config);
	void client_left(const std::string &owner);

	void adopt(Panel &panel, Now now) { store_of(panel.config().name).adopt(panel, now); }
	void note_change(const Panel &panel) { store_of(panel.config().name).note_change(); }
	void release(const Panel &panel) { store_of(panel.config().name).release(); }
	void forget(const std::string &panel) { store_of(panel).forget(); }
	/* Writes what is due, and returns when more will be. */
	Time run(Time now);

private:
	PanelStore &store_of(const std::string &panel);

	const std::string runtime_directory_;
	BusClients clients_;
	/* What the last daemon has left for the panels that have no store yet. */
	std::map<std::string, Names> found_;
	std::map<std::string, PanelStore> stores_;
	std::set<std::string> busy_;
};

} // namespace segmentd
