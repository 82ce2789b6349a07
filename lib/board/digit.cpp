// SPDX-License-Identifier: MIT
#include "lib/board/digit.h"

#include <algorithm>
#include <bit>
#include <map>

namespace segmentd {

bool Shape::can_draw(Cell cell) const
{
	return !(cell & ~segments) && std::ranges::all_of(ties, [cell](Cell tie) {
		return !(cell & tie) || (cell & tie) == tie;
	});
}

bool Shape::is_whole() const
{
	for (unsigned bit = 0; bit < point_bit; bit++)
		if (!can_draw(from_byte(static_cast<uint8_t>(1U << bit))))
			return false;
	return true;
}

bool Shape::is_wide() const
{
	const auto joins_the_middle = [](Cell tie) { return (tie & middle_bar) == middle_bar; };

	return (segments & inner_segments) ||
	       ((segments & middle_bar) && std::ranges::none_of(ties, joins_the_middle));
}

void Digit::wire(Cell segments, const Outputs &to)
{
	for (const unsigned bit : members(segments))
		outputs[bit] = to;
}

Cell Digit::lit_by(Output output) const
{
	Cell lit = 0;

	for (size_t bit = 0; bit < outputs.size(); bit++)
		if (std::ranges::count(outputs[bit], output))
			lit |= static_cast<Cell>(1U << bit);
	return lit;
}

Shape Digit::shape() const
{
	std::map<Output, Cell> lit_by_each;
	Shape shape;

	for (size_t bit = 0; bit < outputs.size(); bit++)
		for (const Output output : outputs[bit])
			lit_by_each[output] |= static_cast<Cell>(1U << bit);
	for (const auto &[output, lit] : lit_by_each) {
		shape.segments |= lit;
		if (!std::has_single_bit(lit) && !std::ranges::count(shape.ties, lit))
			shape.ties.push_back(lit);
	}
	return shape;
}

Digit Digit::rotated() const
{
	static constexpr std::pair<const char *, const char *> opposites[] = {
		{"a", "d"}, {"b", "e"}, {"c", "f"}, {"g1", "g2"},
		{"h", "m"}, {"i", "l"}, {"j", "k"}};
	Digit turned{.unused = outputs[point_bit]};

	for (const auto &[one, other] : opposites) {
		turned.wire(named_segments(one), outputs[std::countr_zero(named_segments(other))]);
		turned.wire(named_segments(other), outputs[std::countr_zero(named_segments(one))]);
	}
	return turned;
}

} // namespace segmentd
