// SPDX-License-Identifier: MIT
#pragma once

#include "lib/config/config.h"
#include "lib/files/value.h"

namespace segmentd {

/* Turns the keys in this list into switches. */
void parse_switches(const Value &list, PanelConfig &panel);

} // namespace segmentd
