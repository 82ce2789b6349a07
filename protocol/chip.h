// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "protocol/family.h"
#include "protocol/pins.h"

namespace segmentd {

/* Bit n stands for the pin, or the address, that the datasheet numbers n. */
using PinSet = uint32_t;

constexpr PinSet pin_range(unsigned first, unsigned last)
{
	return static_cast<PinSet>((2ULL << last) - (1ULL << first));
}

constexpr bool contains(PinSet set, unsigned pin)
{
	return pin < 32 && (set >> pin & 1);
}

std::vector<unsigned> members(PinSet set);

struct Output {
	unsigned common = 0;
	unsigned segment = 0;
	auto operator<=>(const Output &) const = default;
};

/* Where a key is in a matrix. */
struct KeyPosition {
	unsigned input = 0;
	unsigned scan = 0;
	/* Which of a panel's sources of keys has it. A chip knows nothing of the others. */
	unsigned source = 0;
	auto operator<=>(const KeyPosition &) const = default;
};

using KeySet = uint64_t;

/* One element an address: a byte. On the LCD chips it is one segment pin's commons. */
using Ram = std::array<uint8_t, 32>;

struct RamBit {
	unsigned address;
	uint8_t mask;
};

struct Mode {
	uint8_t code = 0;
	PinSet commons = 0;
	PinSet segments = 0;

	bool drives(Output output) const
	{
		return contains(commons, output.common) && contains(segments, output.segment);
	}
	bool operator==(const Mode &) const = default;
};

/* Datasheet minima. */
struct Timing {
	Duration half{};       /* of a clock period */
	Duration read_half{};  /* the same while the chip sends */
	Duration setup{};      /* and hold */
	Duration valid{};      /* from a falling edge until the chip's output is good */
	Duration turnaround{}; /* before the chip's first key bit, or its ACK */
	Duration select_gap{}; /* strobe high between two frames */
	Duration key_scan{};   /* the chip's own interval, where that is known and long */
	Duration key_rest{};   /* between two key reads, if a read clears the keys */
};

/* Which keys a chip can report together. */
enum class Rollover { none, first_two_inputs, any };

struct KeyMatrix {
	PinSet inputs = 0;
	PinSet scans = 0;
	Rollover rollover = Rollover::none;
	/* Strobed chips send a byte for each two scans. */
	std::array<uint8_t, 3> odd_scan_bit{}; /* of K1, K2 and K3 */
	uint8_t even_scan_shift = 0;
	uint8_t undefined_bits = 0;
};

enum Quirk : unsigned {
	no_ack = 1 << 0,
	no_ack_clock = 1 << 1,
	whole_bursts = 1 << 2,
	/* Too short to be sure of: seeing it proves the chip, and missing it proves nothing. */
	brief_ack = 1 << 3,
	/* It scans its keys only while on, or only once it has been on since a change of mode. */
	keys_need_display = 1 << 4,
	fixed_bias = 1 << 5,
	no_fixed_address = 1 << 6,
	/* SEG8 has the bit that is SEG14's on the others of its family. */
	seg8_in_bit_13 = 1 << 7,
};

struct Chip {
	std::string_view name;
	Family family = Family::strobed;
	/* Fewest commons first. */
	std::span<const Mode> modes{};
	/* Control codes from the dimmest to the brightest. */
	std::span<const uint8_t> levels{};
	Timing timing{};
	KeyMatrix keys{};
	unsigned quirks = 0;

	const Traits &traits() const { return family_traits[static_cast<size_t>(family)]; }
	bool has_select() const { return traits().select; }
	bool has_bias() const { return traits().lcd && !(quirks & fixed_bias); }
	bool is_lsb_first() const { return traits().lsb_first; }
	bool acknowledges() const { return !has_select() && !(quirks & no_ack); }
	unsigned max_brightness() const { return static_cast<unsigned>(levels.size()); }
	/* Over all modes. */
	PinSet commons() const;
	PinSet segments() const;
	PinSet addresses() const;
	unsigned ram_size() const;
	RamBit locate(Output output) const;
	/* As the datasheet counts it, for the chips that this mode has. */
	std::vector<uint8_t> as_addressed(const Ram &ram, const Mode &mode) const;
	KeySet key_bit(KeyPosition key) const;
	std::vector<KeyPosition> all_keys() const;
	bool can_report(std::span<const KeyPosition> together) const;
};

std::span<const Chip> chip_table();
/* By its lower-case name; null if there is none. */
const Chip *find_chip(std::string_view name);

} // namespace segmentd
