// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/board.h"

namespace segmentd {

constexpr size_t longest_text = 4096;

enum class Align { left, center, right };

struct Layout {
	/* As wide as the board; or, if it scrolls, the whole strip. */
	Picture picture;
	bool scrolls = false;
};

inline std::string_view without_newline(std::string_view text)
{
	return text.substr(0, text.size() - text.ends_with('\n'));
}

Layout lay_out(std::string_view text, const Board &board, Align align);

} // namespace segmentd
