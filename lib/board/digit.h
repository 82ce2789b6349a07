// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/cell.h"
#include "protocol/chip.h"

namespace segmentd {

using Outputs = std::vector<Output>;

/* What a digit can draw. */
struct Shape {
	Cell segments = 0;
	/* Each is a group of segments that light only together. */
	Cells ties{};

	bool can_draw(Cell cell) const;
	bool has_point() const { return can_draw(point); }
	/* It can draw all that seven segments can. */
	bool is_whole() const;
	/* It can draw something that seven segments cannot. */
	bool is_wide() const;
};

/* The outputs behind each bit of a cell. */
struct Digit {
	std::array<Outputs, segment_names.size()> outputs{};
	/* Its point, once the digit has been turned round. */
	Outputs unused{};

	bool operator==(const Digit &) const = default;

	void wire(Cell segments, const Outputs &to);
	/* The segments that this output lights. */
	Cell lit_by(Output output) const;
	Shape shape() const;
	/* As seen upside down. Its point is then at the top, and goes unused. */
	Digit rotated() const;
};

} // namespace segmentd
