// SPDX-License-Identifier: MIT
/* Modules of one board side by side, in a cascade or each with a link of its own. */
#pragma once

#include "lib/board/board.h"

namespace segmentd {

struct Row {
	unsigned modules = 1;
	/* By how much the commons go on from one module to the next. */
	unsigned commons = 0;
};

/* From the left. Icons, keys, bars and fields of the second module end in -2, and so on. */
Board repeated(const Board &module, Row row);
/* The same names and places, with the modules taken in the opposite order. */
Board reversed(Board board, Row row);

} // namespace segmentd
