// SPDX-License-Identifier: MIT
/* What a configuration may say, but hardly means. */
#pragma once

#include "lib/config/config.h"

namespace segmentd {

/* Each is a sentence for --check and for the log. */
Names warnings_about(const PanelConfig &panel);

} // namespace segmentd
