// SPDX-License-Identifier: MIT
#include "protocol/chip.h"

#include <bit>

namespace segmentd {

std::vector<unsigned> members(PinSet set)
{
	std::vector<unsigned> pins;

	for (; set; set &= set - 1)
		pins.push_back(static_cast<unsigned>(std::countr_zero(set)));
	return pins;
}

PinSet Chip::commons() const
{
	return modes.empty() ? 0 : modes.back().commons;
}

PinSet Chip::segments() const
{
	return modes.empty() ? 0 : modes.front().segments;
}

PinSet Chip::addresses() const
{
	if (family == Family::lcd)
		return segments();

	const PinSet one_common =
		family == Family::strobed || family == Family::ht16k33 ? 0b11 : 0b1;
	PinSet set = 0;

	for (const unsigned common : members(commons()))
		set |= one_common << locate({common, 1}).address;
	return set;
}

unsigned Chip::ram_size() const
{
	return static_cast<unsigned>(std::bit_width(addresses()));
}

RamBit Chip::locate(Output output) const
{
	if (family == Family::lcd)
		return {output.segment, static_cast<uint8_t>(1U << output.common)};

	if (family == Family::ht16k33)
		return {2 * output.common + output.segment / 8,
			static_cast<uint8_t>(1U << output.segment % 8)};
	/* From bit 7 down: the point, which is segment 8, and then A to G. */
	if (family == Family::max7219)
		return {output.common, static_cast<uint8_t>(0x80 >> output.segment % 8)};

	const unsigned bytes_a_common = family == Family::strobed ? 2 : 1;
	const unsigned bit =
		output.segment == 8 && (quirks & seg8_in_bit_13) ? 13 : output.segment - 1;

	return {(output.common - 1) * bytes_a_common + bit / 8,
		static_cast<uint8_t>(1U << bit % 8)};
}

std::vector<uint8_t> Chip::as_addressed(const Ram &ram, const Mode &mode) const
{
	const size_t size = family == Family::max7219 ? std::popcount(mode.commons) : ram_size();
	std::vector<uint8_t> elements;

	for (const uint8_t element : std::span(ram).first(size))
		if (family == Family::lcd && contains(commons(), 4))
			elements.insert(elements.end(), {static_cast<uint8_t>(element & 15),
							 static_cast<uint8_t>(element >> 4)});
		else
			elements.push_back(element);
	return elements;
}

KeySet Chip::key_bit(KeyPosition key) const
{
	const auto bits_an_input = static_cast<unsigned>(std::bit_width(keys.scans));

	return KeySet{1} << ((key.input - 1) * bits_an_input + key.scan);
}

std::vector<KeyPosition> Chip::all_keys() const
{
	std::vector<KeyPosition> all;

	for (const unsigned input : members(keys.inputs))
		for (const unsigned scan : members(keys.scans))
			all.push_back({input, scan});
	return all;
}

bool Chip::can_report(std::span<const KeyPosition> together) const
{
	if (together.size() <= 1 || keys.rollover == Rollover::any)
		return true;
	return keys.rollover == Rollover::first_two_inputs && together.size() == 2 &&
	       together[0].scan == together[1].scan && together[0].input + together[1].input == 3;
}

} // namespace segmentd
