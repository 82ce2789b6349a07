// SPDX-License-Identifier: MIT
#pragma once

#include "lib/client/client.h"

namespace segmentd::cli {

/* Assumes nothing of the configuration, which setup may take back. */
std::string what_to_do(const PanelInfo &panel);

/* What to check or to do about a configured panel's state; empty if all is well. */
std::string hint(const PanelInfo &panel);

/* Empty unless the panel works and is dark. */
std::string why_dark(const PanelInfo &panel);

} // namespace segmentd::cli
