// SPDX-License-Identifier: MIT
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "protocol/pins.h"

/* The simulator's own reading of the datasheets. It must share nothing with the drivers. */
namespace segmentd::sim {

/* (common, segment) or (input, scan), in the datasheet's pin numbers. */
using Pair = std::pair<unsigned, unsigned>;
using Pairs = std::set<Pair>;

enum class Bus { strobed, two_wire, i2c_like, lcd, i2c, shift_register };

struct Limits {
	Duration pulse;
	Duration period;
	Duration read_period;
	Duration setup_and_hold;
	Duration output_delay;
	Duration wait;	 /* before the first key bit, or for the ACK */
	Duration strobe; /* high */
	Duration key_scan{};
	Duration power_on_reset{};
};

struct Layout {
	unsigned command;
	std::vector<unsigned> grids;
	unsigned segment_bits;
};

enum Trait : unsigned {
	same_mode_stays_lit = 1 << 0,
	noisy_top_bits = 1 << 1,
	six_byte_burst = 1 << 2,
	reports_pairs = 1 << 3,
	silent = 1 << 4,
	eight_clocks = 1 << 5,
	dims_in_low_bits = 1 << 6,
	three_levels = 1 << 7,
	loads_only_while_on = 1 << 8,
	mode_stops_keys = 1 << 9,
	press_takes_two_scans = 1 << 10,
	seg8_in_second_byte = 1 << 11,
	only_increments = 1 << 12,
	deaf_while_deselected = 1 << 13,
};

struct Datasheet {
	std::vector<std::string_view> names;
	Bus bus;
	Limits limits;
	std::vector<Layout> layouts;
	/* For each key byte of a strobed chip, the key at each bit; {} where there is none. */
	std::vector<std::vector<Pair>> key_bytes{};
	/* Inputs and scans of the other chips' key matrix. */
	Pair matrix{};
	unsigned traits = 0;
};

/* What a module's maker or its user has chosen. */
struct Straps {
	/* 0 answers to the first one that it hears, from 0x70 to 0x77. */
	unsigned address = 0x70;
	unsigned cascade = 1;
};

/* Throws std::invalid_argument for a chip that has no model. */
const Datasheet &datasheet(std::string_view chip);

} // namespace segmentd::sim
