// SPDX-License-Identifier: MIT
/*
 * What one digit shows. Every digit is thought of as having fourteen segments: one with seven
 * lacks h to m, and has g1 and g2 tied together.
 *
 *    aaaaaaa
 *   f h i j b
 *    g1   g2
 *   e k l m c
 *    ddddddd  dp
 */
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace segmentd {

using Cell = uint16_t;
using Cells = std::vector<Cell>;
using ByteCells = std::vector<uint8_t>;

/* By bit. */
constexpr std::array<std::string_view, 15> segment_names = {
	"a", "b", "c", "d", "e", "f", "g1", "dp", "g2", "h", "i", "j", "k", "l", "m"};
constexpr unsigned point_bit = 7;

constexpr Cell point = 1 << point_bit;
constexpr Cell middle_bar = 0x0140;
constexpr Cell seven_segments = 0x017f;
constexpr Cell inner_segments = 0x7e00;
constexpr Cell all_segments = 0x7fff;

/* The segments of this name: g stands for both its halves. None if there is no such name. */
constexpr Cell named_segments(std::string_view name)
{
	for (size_t bit = 0; bit < segment_names.size(); bit++)
		if (name == segment_names[bit])
			return static_cast<Cell>(1U << bit);
	return name == "g" ? middle_bar : 0;
}

/* Names such as "a b g1", with or without spaces or commas; nothing if one is unknown. */
constexpr std::optional<Cell> parse_segments(std::string_view names)
{
	Cell cell = 0;

	while (!names.empty()) {
		const size_t length =
			named_segments(names.substr(0, 2)) ? std::min<size_t>(2, names.size()) : 1;
		const Cell named = named_segments(names.substr(0, length));

		if (!named && names[0] != ' ' && names[0] != ',')
			return std::nullopt;
		cell |= named;
		names.remove_prefix(length);
	}
	return cell;
}

/* In a byte, bits 0 to 6 are a to g, and bit 7 is the point. */
constexpr Cell from_byte(uint8_t byte)
{
	return static_cast<Cell>(byte & middle_bar ? byte | middle_bar : byte);
}

constexpr uint8_t to_byte(Cell cell)
{
	return static_cast<uint8_t>((cell & middle_bar) == middle_bar ? cell : cell & ~middle_bar);
}

inline Cells from_bytes(const ByteCells &bytes)
{
	Cells cells(bytes.size());

	std::ranges::transform(bytes, cells.begin(), from_byte);
	return cells;
}

inline ByteCells to_bytes(const Cells &cells)
{
	ByteCells bytes(cells.size());

	std::ranges::transform(cells, bytes.begin(), to_byte);
	return bytes;
}

} // namespace segmentd
