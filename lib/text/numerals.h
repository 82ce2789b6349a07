// SPDX-License-Identifier: MIT
/* The numbers within a text. */
#pragma once

#include "lib/board/board.h"

namespace segmentd {

/*
 * A font draws ½, ³ and ② with plain digits, which must not run into those beside them. So 1½ gets
 * a space, and 10³ a ^. A character that the board has a glyph for needs neither.
 */
std::string with_numerals_apart(std::string_view text, const Glyphs &own);

/* They are the same, or the same words round other numbers. */
bool differ_only_in_numbers(std::string_view one, std::string_view other);

} // namespace segmentd
