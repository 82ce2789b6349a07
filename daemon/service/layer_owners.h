// SPDX-License-Identifier: MIT
/* Layers across all panels: their numbers, each client's limit, and their end with the client. */
#pragma once

#include "daemon/panel/panel.h"

namespace segmentd {

class PanelManager;

class LayerOwners {
public:
	explicit LayerOwners(const PanelManager &manager) : manager_(manager) {}

	std::shared_ptr<Layer> open(Panel &panel, const std::string &owner, int64_t priority);
	std::shared_ptr<Layer> open_named(Panel &panel, const std::string &name, int32_t priority);
	void close_all_of(const std::string &owner);

private:
	uint64_t next_id(const Panel &panel);

	const PanelManager &manager_;
	uint64_t last_id_ = 0;
};

} // namespace segmentd
