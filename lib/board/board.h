// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <optional>
#include <string>

#include "protocol/driver.h"

namespace segmentd {

/* One byte a digit: bits 0 to 6 are segments a to g, and bit 7 is the point after it. */
using Cells = std::vector<uint8_t>;
constexpr unsigned point_bit = 7;
constexpr uint8_t point = 1 << point_bit;
constexpr unsigned most_digits = 32;

/* The output behind each bit of a cell. */
using Digit = std::array<std::optional<Output>, 8>;
constexpr std::array<const char *, 8> segment_names = {"a", "b", "c", "d", "e", "f", "g", "dp"};

struct Icon {
	std::string name;
	std::vector<Output> outputs;
	/* For a colon, the number of digits to its left; otherwise 0. */
	unsigned colon_after = 0;
	bool operator==(const Icon &) const = default;
};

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
	bool operator==(const Picture &) const = default;
};

/* How a chip is wired to what the user sees and presses. */
struct Board {
	const Chip *chip = nullptr;
	std::string description{};
	std::vector<Digit> digits{};
	std::vector<Icon> icons{};
	/* Keys first, then chords. */
	std::vector<Button> buttons{};
	Mode mode{};
	Bias bias = Bias::third;
	/* A lower bound, beside the datasheet's and the one measured. */
	Duration half_period{};
	bool operator==(const Board &) const = default;

	Setup setup() const { return {mode, bias, !buttons.empty()}; }
	const Icon *find_icon(std::string_view name) const;
	const Button *find_button(std::string_view name) const;
	uint32_t colons() const;
	std::vector<Output> outputs() const;

	void set(Ram &ram, Output output, bool on) const;
	Ram draw(const Picture &picture) const;
	Cells read_digits(const Ram &ram) const;
	std::vector<std::string> read_icons(const Ram &ram) const;
};

/* "colon", "colon2" and so on, from 0. */
std::string colon_name(size_t index);
/* "k2s1" for K2 with KS1. */
std::string matrix_name(Key key);
/* The board as seen upside down. Its points are then at the top, and go unused. */
Board rotated(Board board);

} // namespace segmentd
