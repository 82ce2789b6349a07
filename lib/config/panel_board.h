// SPDX-License-Identifier: MIT
/* A panel's board: a file that it names, with the panel's own settings over it, or a bare chip. */
#pragma once

#include "lib/config/config.h"

namespace segmentd {

/* An error in the board file goes to `panel.broken`. Any other throws FileError. */
void load_board(const Settings &settings, const ConfigSource &source, PanelConfig &panel);

/* A sentence for each table of names that `later` replaces, and so drops some names of. */
Names dropped_names(const Settings &earlier, const Settings &later, const std::string &whose);

} // namespace segmentd
