// SPDX-License-Identifier: MIT
#pragma once

#include "lib/config/config.h"
#include "lib/files/value.h"

namespace segmentd {

Settings panel_settings(const Value &table);
PanelConfig parse_panel(const Settings &settings, const ConfigSource &source);

} // namespace segmentd
