// SPDX-License-Identifier: MIT
/* Sends each panel one still picture, with no thread, no bus and none of the service. */
#pragma once

#include <functional>

#include "daemon/stages/still.h"

namespace segmentd {

struct SendOptions {
	ConfigSource config;
	std::string trace_path{};
	/* How long a panel that fails is tried again. */
	Duration patience{};
};

/* Gives nothing for a panel that is to be left alone. It may throw std::invalid_argument. */
using StillChooser = std::function<std::optional<Still>(const PanelConfig &)>;

/* Returns the reason for each panel that has failed, by its name. */
std::map<std::string, std::string> send_stills(const Config &config, const StillChooser &choose,
					       const SendOptions &options);

} // namespace segmentd
