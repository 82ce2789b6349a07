// SPDX-License-Identifier: MIT
/* Keys that logind acts on, whoever else reads them. */
#pragma once

#include "lib/config/config.h"

namespace segmentd {

/* Each says which of the panel's keys would stop the machine, and how to avoid it. */
Names power_key_warnings(const PanelConfig &panel);

} // namespace segmentd
