// SPDX-License-Identifier: MIT
#include "lib/board/board.h"

#include <algorithm>

namespace segmentd {

template <typename Item>
static const Item *find_named(const std::vector<Item> &items, std::string_view name)
{
	const auto item = std::ranges::find(items, name, &Item::name);

	return item == items.end() ? nullptr : &*item;
}

const Icon *Board::find_icon(std::string_view name) const
{
	return find_named(icons, name);
}

const Bar *Board::find_bar(std::string_view name) const
{
	return find_named(bars, name);
}

const Field *Board::find_field(std::string_view name) const
{
	return find_named(fields, name);
}

const Button *Board::find_button(std::string_view name) const
{
	return find_named(buttons, name);
}

uint32_t Board::colons() const
{
	uint32_t places = 0;

	for (const Icon &icon : icons)
		places |= 1U << icon.colon_after;
	return places & ~1U;
}

bool Board::shares_point(const Icon &colon) const
{
	return std::ranges::any_of(colon.outputs, [&](Output at) {
		return digits[colon.colon_after - 1].lit_by(at) & point;
	});
}

Outputs Board::outputs() const
{
	Outputs all;

	for (const Digit &digit : digits)
		for (const Outputs &segment : digit.outputs)
			all.insert(all.end(), segment.begin(), segment.end());
	for (const Icon &icon : icons)
		all.insert(all.end(), icon.outputs.begin(), icon.outputs.end());
	for (const Bar &bar : bars)
		for (const Outputs &step : bar.steps)
			all.insert(all.end(), step.begin(), step.end());
	return all;
}

bool Board::is_wide() const
{
	return std::ranges::any_of(digits, &Shape::is_wide, &Digit::shape);
}

bool Board::is_lit(const Ram &ram, const Outputs &outputs) const
{
	return !outputs.empty() && std::ranges::all_of(outputs, [&](Output output) {
		const RamBit bit = chip->locate(output);

		return ram[bit.address] & bit.mask;
	});
}

void Board::set(Ram &ram, Output output, bool on) const
{
	const RamBit bit = chip->locate(output);

	ram[bit.address] = static_cast<uint8_t>(on ? ram[bit.address] | bit.mask
						   : ram[bit.address] & ~bit.mask);
}

void Board::paint(Ram &ram, const Picture &picture, size_t first, size_t count) const
{
	/* The dark ones first: of two that share an output, the lit one wins. */
	for (const bool lit : {false, true}) {
		const auto paint_if = [&](bool on, const Outputs &outputs) {
			if (on == lit)
				for (const Output output : outputs)
					set(ram, output, on);
		};

		for (size_t i = first; i < first + count; i++) {
			paint_if(false, digits[i].unused);
			for (size_t bit = 0; bit < segment_names.size(); bit++)
				paint_if(picture.cells[i] >> bit & 1, digits[i].outputs[bit]);
		}
		for (const Icon &icon : icons)
			if (icon.colon_after > first && icon.colon_after <= first + count)
				paint_if(picture.colons >> icon.colon_after & 1, icon.outputs);
	}
}

Ram Board::draw(const Picture &picture) const
{
	Ram ram{};

	paint(ram, picture, 0, std::min(digits.size(), picture.cells.size()));
	return ram;
}

Cells Board::read_digits(const Ram &ram) const
{
	Cells cells(digits.size());

	for (size_t i = 0; i < digits.size(); i++)
		for (size_t bit = 0; bit < segment_names.size(); bit++)
			if (is_lit(ram, digits[i].outputs[bit]))
				cells[i] |= static_cast<Cell>(1U << bit);
	return cells;
}

std::vector<std::string> Board::read_icons(const Ram &ram) const
{
	std::vector<std::string> lit;

	for (const Icon &icon : icons)
		if (is_lit(ram, icon.outputs))
			lit.push_back(icon.name);
	return lit;
}

std::map<std::string, uint32_t> Board::read_bars(const Ram &ram) const
{
	std::map<std::string, uint32_t> lit;

	for (const Bar &bar : bars)
		lit[bar.name] = static_cast<uint32_t>(std::ranges::count_if(
			bar.steps, [&](const Outputs &step) { return is_lit(ram, step); }));
	return lit;
}

std::string colon_name(size_t index)
{
	return index ? "colon" + std::to_string(index + 1) : "colon";
}

std::string matrix_name(Key key)
{
	return "k" + std::to_string(key.input) + "s" + std::to_string(key.scan);
}

Board rotated(Board board)
{
	std::ranges::reverse(board.digits);
	for (Digit &digit : board.digits)
		digit = digit.rotated();
	for (Icon &icon : board.icons)
		if (icon.colon_after)
			icon.colon_after =
				static_cast<unsigned>(board.digits.size()) - icon.colon_after;
	std::ranges::reverse(board.fields);
	for (Field &field : board.fields)
		field.first = board.digits.size() - field.first - field.width;
	return board;
}

} // namespace segmentd
