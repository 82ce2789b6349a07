// SPDX-License-Identifier: MIT
#pragma once

#include "lib/config/config.h"
#include "lib/files/value.h"

namespace segmentd {

Settings panel_settings(const Value &table);
/* As opposed to a drop-in for the earlier one: it says what the panel is, and where. */
bool is_whole_panel(const Settings &later, const Settings &earlier);
/* A setting replaces the earlier one whole, and also those that it cannot stand beside. */
void override_settings(Settings &earlier, const Settings &later);
struct ParsedPanel {
	PanelConfig panel;
	std::vector<ParsedPart> parts{};
};

ParsedPanel parse_panel(const Settings &settings, const ConfigSource &source);

} // namespace segmentd
