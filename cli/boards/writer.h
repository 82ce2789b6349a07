// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/board.h"

namespace segmentd {

/* A board file for this wiring and these keys, in the short form where that fits. */
std::string format_board(const Board &board);

} // namespace segmentd
