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

struct Canvas {
	bool unicode = false;
	size_t columns = SIZE_MAX;
};

/* A title with the icons, each field's digits, and the bars. All rows are equally wide. */
std::vector<Row> draw_panel(const PanelInfo &panel, bool selected, Canvas canvas);
/* Adds to the last row, or to a new one if that would grow too wide. */
void flow(std::vector<Row> &rows, const Row &strokes, size_t columns);
size_t width_of(const Row &row);

} // namespace segmentd::cli
