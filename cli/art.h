// SPDX-License-Identifier: MIT
#pragma once

#include "lib/client/client.h"

namespace segmentd::cli {

enum class Ink { plain, title, lit, unlit };

/* Text whose width in columns is known, since it need not be its length. */
struct Stroke {
	std::string text;
	Ink ink = Ink::plain;
	size_t width = text.size();
};

using Row = std::vector<Stroke>;

/* A title with the icons, and five rows of digits, all equally wide. */
std::vector<Row> draw_panel(const PanelInfo &panel, bool selected, bool unicode);
size_t width_of(const Row &row);

} // namespace segmentd::cli
