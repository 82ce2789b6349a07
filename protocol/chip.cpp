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

	const PinSet one_common = family == Family::strobed ? 0b11 : 0b1;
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

	const unsigned bytes_a_common = family == Family::strobed ? 2 : 1;
	const unsigned bit = output.segment - 1;

	return {(output.common - 1) * bytes_a_common + bit / 8,
		static_cast<uint8_t>(1U << bit % 8)};
}

std::vector<Key> Chip::all_keys() const
{
	std::vector<Key> all;

	for (const unsigned input : members(keys.inputs))
		for (const unsigned scan : members(keys.scans))
			all.push_back({input, scan});
	return all;
}

bool Chip::can_report(std::span<const Key> together) const
{
	if (together.size() <= 1 || keys.rollover == Rollover::any)
		return true;
	return keys.rollover == Rollover::first_two_inputs && together.size() == 2 &&
	       together[0].scan == together[1].scan && together[0].input + together[1].input == 3;
}

} // namespace segmentd
