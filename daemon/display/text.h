// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/board/board.h"

namespace segmentd {

constexpr size_t longest_text = 4096;

enum class Align { left, center, right };

struct Layout {
	/* As wide as the board; or, if it scrolls, the whole strip. */
	Picture picture;
	bool scrolls = false;
};

Layout lay_out(std::string_view text, const Board &board, Align align);

} // namespace segmentd
