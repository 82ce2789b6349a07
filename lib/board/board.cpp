// SPDX-License-Identifier: MIT
#include "lib/board/board.h"

#include <algorithm>
#include <bit>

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

const FieldSpan *Board::find_field(std::string_view name) const
{
	return find_named(fields, name);
}

const Key *Board::find_key(std::string_view name) const
{
	return find_named(keys, name);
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

Setup Board::setup(unsigned address) const
{
	const auto is_on_chip = [](const Key &key) {
		return !key.positions.empty() && key.positions.front().source != host;
	};
	const bool has_keys =
		std::ranges::any_of(keys, is_on_chip) || std::ranges::any_of(switches, is_on_chip);

	return {mode, bias, has_keys, address};
}

static unsigned first_common(const Chip &chip)
{
	return static_cast<unsigned>(std::countr_zero(chip.commons()));
}

unsigned Board::commons_a_chip() const
{
	const PinSet pins = chip->traits().cascades ? mode.commons : chip->commons();

	return static_cast<unsigned>(std::bit_width(pins)) - first_common(*chip);
}

std::pair<unsigned, Output> Board::on_chip(Output output) const
{
	if (chips == 1 || output.common < first_common(*chip))
		return {0, output};

	const unsigned index = (output.common - first_common(*chip)) / commons_a_chip();

	return {index, {output.common - index * commons_a_chip(), output.segment}};
}

std::vector<unsigned> Board::commons() const
{
	std::vector<unsigned> all;

	for (unsigned index = 0; index < chips; index++)
		for (const unsigned common : members(mode.commons))
			all.push_back(common + index * commons_a_chip());
	return all;
}

bool Board::drives(Output output) const
{
	const auto [index, own] = on_chip(output);

	return index < chips && mode.drives(own);
}

KeySet Board::key_bit(KeyPosition key) const
{
	return key.source == host ? KeySet{1} << key.input : chip->key_bit(key);
}

Image Board::blank() const
{
	const unsigned parts = host_leds ? chips + 1 : chips;

	return Image(parts * sizeof(Ram));
}

static RamBit locate(Output output, const Board &board)
{
	constexpr unsigned ram_size = sizeof(Ram);

	if (output.common == host)
		return {board.chips * ram_size + output.segment / 8,
			static_cast<uint8_t>(1U << output.segment % 8)};

	const auto [index, own] = board.on_chip(output);
	const RamBit bit = board.chip->locate(own);

	return {index * ram_size + bit.address, bit.mask};
}

bool Board::is_lit(ByteSpan image, const Outputs &outputs) const
{
	return !outputs.empty() && std::ranges::all_of(outputs, [&](Output output) {
		const RamBit bit = locate(output, *this);

		return image[bit.address] & bit.mask;
	});
}

void Board::set(ImageSpan image, Output output, bool on) const
{
	const RamBit bit = locate(output, *this);
	uint8_t &byte = image[bit.address];

	byte = static_cast<uint8_t>(on ? byte | bit.mask : byte & ~bit.mask);
}

void Board::paint(ImageSpan image, const Picture &picture, size_t first, size_t count) const
{
	/* The dark ones first: of two that share an output, the lit one wins. */
	for (const bool lit : {false, true}) {
		const auto paint_if = [&](bool on, const Outputs &outputs) {
			if (on == lit)
				for (const Output output : outputs)
					set(image, output, on);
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

Image Board::draw(const Picture &picture) const
{
	Image image = blank();

	paint(image, picture, 0, std::min(digits.size(), picture.cells.size()));
	return image;
}

Cells Board::read_digits(ByteSpan image) const
{
	Cells cells(digits.size());

	for (size_t i = 0; i < digits.size(); i++)
		for (size_t bit = 0; bit < segment_names.size(); bit++)
			if (is_lit(image, digits[i].outputs[bit]))
				cells[i] |= static_cast<Cell>(1U << bit);
	return cells;
}

std::vector<std::string> Board::read_icons(ByteSpan image) const
{
	std::vector<std::string> lit;

	for (const Icon &icon : icons)
		if (is_lit(image, icon.outputs))
			lit.push_back(icon.name);
	return lit;
}

std::map<std::string, uint32_t> Board::read_bars(ByteSpan image) const
{
	std::map<std::string, uint32_t> lit;

	for (const Bar &bar : bars)
		lit[bar.name] = static_cast<uint32_t>(std::ranges::count_if(
			bar.steps, [&](const Outputs &step) { return is_lit(image, step); }));
	return lit;
}

std::string colon_name(size_t index)
{
	return index ? "colon" + std::to_string(index + 1) : "colon";
}

std::string matrix_name(KeyPosition key)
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
	for (FieldSpan &field : board.fields)
		field.first = board.digits.size() - field.first - field.width;
	return board;
}

} // namespace segmentd
