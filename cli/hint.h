// SPDX-License-Identifier: MIT
#pragma once

#include "lib/client/client.h"

namespace segmentd::cli {

/* What to check or to do about a panel's state; empty if all is well. */
std::string hint(const PanelInfo &panel);

} // namespace segmentd::cli
