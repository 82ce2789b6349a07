// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <optional>
#include <string>

#include "lib/board/digit.h"
#include "protocol/driver.h"

namespace segmentd {

constexpr unsigned most_digits = 32;

/* All that a panel lights: each chip's RAM in turn, and then as much for the LEDs on the host. */
using Image = std::vector<uint8_t>;
using ImageSpan = std::span<uint8_t>;

/* The host's LEDs are the segments of this common, and its keys the inputs of this source. */
constexpr unsigned host = 0xffff;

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

/* The run of digits that a board gives a field. */
struct FieldSpan {
	std::string name;
	/* From 0. */
	size_t first = 0;
	size_t width = 0;

	bool operator==(const FieldSpan &) const = default;
};

/* By Unicode code point. */
using Glyphs = std::map<int32_t, Cell>;

/* A hold of another key, or a run of taps on it. */
struct Gesture {
	std::string key;
	/* One of these two is zero. */
	Duration hold{};
	unsigned taps = 0;
	/* It shows while the hold has been reached. */
	std::optional<std::string> text{};

	bool operator==(const Gesture &) const = default;
};

/* A single key has one position, a chord has several, and a gesture has none. */
struct Key {
	std::string name;
	std::vector<KeyPosition> positions;
	/* From linux/input-event-codes.h; 0 for none. */
	unsigned keycode = 0;
	/* It is one way to turn a knob, and so is never held. */
	bool is_detent = false;
	std::optional<Gesture> gesture{};
	bool operator==(const Key &) const = default;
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
	std::vector<FieldSpan> fields{};
	Glyphs glyphs{};
	/* Keys first, then chords, then gestures. */
	std::vector<Key> keys{};
	/* Inputs whose level matters, such as a door. On a trial they have no keys. */
	std::vector<Key> switches{};
	Mode mode{};
	Bias bias = Bias::third;
	/* A lower bound, beside the datasheet's and the one measured. */
	Duration half_period{};
	/* Modules that each have a link of their own. Their commons go on counting. */
	unsigned chips = 1;
	unsigned host_leds = 0;
	bool has_buzzer = false;
	bool operator==(const Board &) const = default;

	Setup setup(unsigned address) const;
	/* The MAX7219s behind one link. */
	unsigned cascade() const { return chip->traits().cascades ? mode.code : 1; }
	const Icon *find_icon(std::string_view name) const;
	const Bar *find_bar(std::string_view name) const;
	const FieldSpan *find_field(std::string_view name) const;
	const Key *find_key(std::string_view name) const;
	bool has_gestures() const { return !keys.empty() && keys.back().gesture; }
	uint32_t colons() const;
	/* This colon's lower dot is the point before it. */
	bool shares_point(const Icon &colon) const;
	Outputs outputs() const;
	/* Some digit has more than seven segments. */
	bool is_wide() const;

	unsigned commons_a_chip() const;
	/* The chip that has this output, and the output as that chip counts it. */
	std::pair<unsigned, Output> on_chip(Output output) const;
	/* Those that the chips drive in this mode. */
	std::vector<unsigned> commons() const;
	bool drives(Output output) const;
	KeySet key_bit(KeyPosition key) const;

	Image blank() const;
	void set(ImageSpan image, Output output, bool on) const;
	/* There are some, and all are lit. */
	bool is_lit(ByteSpan image, const Outputs &outputs) const;
	/* Switches each output of these digits, and of the colons that follow them. */
	void paint(ImageSpan image, const Picture &picture, size_t first, size_t count) const;
	Image draw(const Picture &picture) const;
	Cells read_digits(ByteSpan image) const;
	std::vector<std::string> read_icons(ByteSpan image) const;
	/* How many steps of each are lit. */
	std::map<std::string, uint32_t> read_bars(ByteSpan image) const;
};

/* "colon", "colon2" and so on, from 0. */
std::string colon_name(size_t index);
/* "k2s1" for K2 with KS1. */
std::string matrix_name(KeyPosition key);
/* The board as seen upside down. Its points are then at the top, and go unused. */
Board rotated(Board board);

} // namespace segmentd
