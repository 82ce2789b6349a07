// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/board.h"

namespace segmentd {

/* One character, as drawn with seven segments and with fourteen. */
struct Sign {
	enum Kind : uint8_t { glyph, dot, colon };

	/* For a dot or a colon, what stands in where the glass has neither. */
	Cell plain = 0;
	Cell wide = 0;
	Kind kind = glyph;
	/* What a person would call that drawing. */
	char32_t character = 0;

	bool operator==(const Sign &) const = default;
};

using Signs = std::vector<Sign>;

/* The board's own glyphs come first. Otherwise accents are dropped, and look-alikes replaced. */
Signs spell(std::string_view utf8, const Glyphs &own);

} // namespace segmentd
