// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <optional>
#include <string>

#include "lib/board/digit.h"
#include "protocol/driver.h"

namespace segmentd {

constexpr unsigned most_digits = 32;

struct Icon {
	std::string name;
	Outputs outputs;
	/* For a colon, the number of digits to its left; otherwise 0. */
	unsigned colon_after = 0;
	bool operator==(const Icon &) const = default;
};

/* A gauge. */
struct Bar {
	std::string name;
	/* From the lowest. */
	std::vector<Outputs> steps;

	bool operator==(const Bar &) const = default;
};

/* A run of digits with a content of its own. */
struct Field {
	std::string name;
	/* From 0. */
	size_t first = 0;
	size_t width = 0;

	bool operator==(const Field &) const = default;
};

/* By Unicode code point. */
using Glyphs = std::map<int32_t, Cell>;

/* A key, or a chord of several. */
struct Button {
	std::string name;
	std::vector<Key> keys;
	/* From linux/input-event-codes.h; 0 for none. */
	unsigned keycode = 0;
	bool operator==(const Button &) const = default;
};

/* What the digits show. Bit n of the colons is the one with n digits to its left. */
struct Picture {
	Cells cells;
	uint32_t colons = 0;
	/* The one that was laid out on each digit. Raw cells have a zero, or are beyond its end. */
	std::u32string characters{};
	bool operator==(const Picture &) const = default;
};

/* How a chip is wired to what the user sees and presses. */
struct Board {
	const Chip *chip = nullptr;
	std::string description{};
	std::vector<Digit> digits{};
	std::vector<Icon> icons{};
	std::vector<Bar> bars{};
	/* From the left. Digits may lie outside them all. */
	std::vector<Field> fields{};
	Glyphs glyphs{};
	/* Keys first, then chords. */
	std::vector<Button> buttons{};
	Mode mode{};
	Bias bias = Bias::third;
	/* A lower bound, beside the datasheet's and the one measured. */
	Duration half_period{};
	/* The HT16K33's, which is a panel's setting. */
	unsigned address = 0x70;
	bool operator==(const Board &) const = default;

	Setup setup() const { return {mode, bias, !buttons.empty(), address}; }
	/* The chips in its cascade. */
	unsigned modules() const { return chip->family == Family::max7219 ? mode.code : 1; }
	const Icon *find_icon(std::string_view name) const;
	const Bar *find_bar(std::string_view name) const;
	const Field *find_field(std::string_view name) const;
	const Button *find_button(std::string_view name) const;
	uint32_t colons() const;
	/* This colon's lower dot is the point before it. */
	bool shares_point(const Icon &colon) const;
	Outputs outputs() const;
	/* Some digit has more than seven segments. */
	bool is_wide() const;

	void set(Ram &ram, Output output, bool on) const;
	/* There are some, and all are lit. */
	bool is_lit(const Ram &ram, const Outputs &outputs) const;
	/* Switches each output of these digits, and of the colons that follow them. */
	void paint(Ram &ram, const Picture &picture, size_t first, size_t count) const;
	Ram draw(const Picture &picture) const;
	Cells read_digits(const Ram &ram) const;
	std::vector<std::string> read_icons(const Ram &ram) const;
	/* How many steps of each are lit. */
	std::map<std::string, uint32_t> read_bars(const Ram &ram) const;
};

/* "colon", "colon2" and so on, from 0. */
std::string colon_name(size_t index);
/* "k2s1" for K2 with KS1. */
std::string matrix_name(Key key);
/* The board as seen upside down. Its points are then at the top, and go unused. */
Board rotated(Board board);

} // namespace segmentd
