// SPDX-License-Identifier: MIT
#pragma once

#include "lib/client/client.h"
#include "lib/config/config.h"

namespace segmentd::cli {

/*
 * A board on trial, as in segctl map, may have no digits at all. A simulated panel's glass is still
 * the one in its configuration, so that tells what its lit outputs look like.
 */
class ConfiguredBoards {
public:
	/* Leaves any other panel as it is, and so it does if the configuration cannot be read. */
	void show_trial(PanelInfo &panel, Client &client);

private:
	/* It is read once for each trial. */
	std::map<std::string, std::optional<Board>> boards_;
};

} // namespace segmentd::cli
