// SPDX-License-Identifier: MIT
#include "lib/text/text.h"

#include <algorithm>
#include <bit>

#include "lib/text/font.h"

namespace segmentd {
namespace {

/* What there is to write on. Bit n of the points is digit n's, from 0. */
struct Surface {
	size_t width;
	uint32_t points;
	uint32_t colons;

	/* Beyond the last bit, a strip goes on as it began. */
	bool has_point(size_t place) const { return points >> place % 32 & 1; }
	bool has_colon(size_t place) const { return place < 32 && (colons >> place & 1); }
};

/* Stops as soon as the text overflows. */
Picture place(std::string_view folded, const Surface &surface, size_t start)
{
	Picture picture{Cells(start)};
	Cells &cells = picture.cells;
	/* The last cell holds a character, and nothing has followed it. */
	bool open = false;

	for (const char c : folded) {
		const size_t next = cells.size();
		const bool dot = c == '.' || c == ',' || c == ':';

		if (next > surface.width)
			break;
		if (!dot)
			cells.push_back(from_byte(glyph(c)));
		else if (c == ':' && surface.has_colon(next) && !(picture.colons >> next & 1))
			picture.colons |= 1U << next;
		else if (open && surface.has_point(next - 1))
			cells.back() |= point;
		else
			cells.push_back(!open && surface.has_point(next) ? point : glyph('.'));
		open = !dot;
	}
	return picture;
}

/* Smaller is better. */
size_t misalignment(Align align, size_t left, size_t right)
{
	if (align == Align::center)
		return std::max(left, right) - std::min(left, right);
	return align == Align::left ? left : right;
}

std::optional<Picture> fit(std::string_view folded, const Surface &surface, Align align)
{
	const bool may_shift = align != Align::left || folded.find(':') != std::string_view::npos;
	std::optional<Picture> best;
	std::pair<int, size_t> best_score;

	for (size_t start = 0; start <= surface.width; start++) {
		Picture picture = place(folded, surface, start);

		if (picture.cells.size() > surface.width)
			continue;

		const std::pair score(
			-std::popcount(picture.colons),
			misalignment(align, start, surface.width - picture.cells.size()));

		if (!best || score < best_score) {
			best = std::move(picture);
			best_score = score;
		}
		if (!may_shift)
			break;
	}
	return best;
}

} // namespace

Layout lay_out(std::string_view text, const Board &board, Align align)
{
	const std::string folded = fold(without_newline(text));
	Surface surface{board.digits.size(), 0, board.colons()};

	for (size_t i = 0; i < surface.width; i++)
		surface.points |= uint32_t{board.digits[i].shape().has_point()} << i;

	if (std::optional<Picture> picture = fit(folded, surface, align)) {
		picture->cells.resize(surface.width);
		return {*picture};
	}

	/* A moving point must be able to show on every digit that it passes. */
	const bool all_points = static_cast<size_t>(std::popcount(surface.points)) == surface.width;

	return {place(folded, {folded.size(), all_points ? ~0U : 0, 0}, 0), true};
}

} // namespace segmentd
