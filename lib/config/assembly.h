// SPDX-License-Identifier: MIT
/* From one module's board to the whole panel's. */
#pragma once

#include "lib/board/board.h"
#include "lib/files/value.h"

namespace segmentd {

/* The one of address, stb, dio and spi that is a list; empty if none is. */
std::string module_list(const Settings &panel);

/*
 * The panel's own fields, chords and key codes may speak of more than one module has. This takes
 * those out of a module's settings, and the functions below apply them.
 */
void leave_to_panel(const Settings &panel, Settings &module);

/* Repeats it for a list of modules, or for a cascade. */
Board line_up(Board module, const Settings &panel);
void rename(const Value &names, Board &board);
/* Once the board has all of its keys. */
void add_chords_and_codes(const Settings &panel, Board &board);

} // namespace segmentd
