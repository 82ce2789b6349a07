// SPDX-License-Identifier: MIT
/*
 * A clone keeps the number of the chip that it copies, and a near miss in spelling is mostly of
 * another family. Even one number can be two chips, so each hint names the pins that it needs.
 */
#include "lib/board/chip_hint.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "lib/base/strings.h"
#include "protocol/chip.h"

namespace segmentd {
namespace {

struct Pinout {
	const char *pins;
	/* The one to try for these pins when nothing else is known. */
	const char *usual_chip;
};

constexpr Pinout pinouts[] = {
	{"CLK, DIO and STB", "tm1628"},		  {"CLK and DIO alone", "tm1637"},
	{"SCLK and DIN alone", "tm1640"},	  {"SCL and SDA alone", "tm1650"},
	{"SCL, SDA and address pins", "ht16k33"}, {"CS, WR and DATA", "ht1621"},
	{"CLK, DIN and LOAD", "max7219"}};

bool has_pins(const Chip &chip, const Pinout &pinout)
{
	const Chip &usual = *find_chip(pinout.usual_chip);

	return chip.family == usual.family &&
	       (chip.quirks & no_ack_clock) == (usual.quirks & no_ack_clock);
}

/* "1628" for "ht1628b", and "16k33" for "vk16k33a". */
std::string_view number_in(std::string_view name)
{
	constexpr const char *digits = "0123456789";

	name.remove_prefix(std::min(name.find_first_of(digits), name.size()));
	return name.substr(0, name.find_first_not_of("0123456789k"));
}

/* For each set of pins that some of these chips have, a line such as "tm1640 for SCLK and DIN". */
Names choices(const auto &is_meant)
{
	Names all;

	for (const Pinout &pinout : pinouts) {
		Names chips;

		for (const Chip &chip : chip_table())
			if (has_pins(chip, pinout) && is_meant(chip, pinout))
				chips.emplace_back(chip.name);
		if (!chips.empty())
			all.push_back(
				fmt::format("{} for {}", fmt::join(chips, " or "), pinout.pins));
	}
	return all;
}

} // namespace

std::string chip_hint(std::string_view marking)
{
	const std::string name = lower(marking);
	const std::string_view number = number_in(name);

	if (name.starts_with("hbs658"))
		return "the HBS658 is not supported: its protocol is not known for certain";
	/* OpenBeken drives it as one, but says only that it seems compatible. */
	if (name.starts_with("hd2015"))
		return "it seems to be a TM1650, so try tm1650";

	const Names same_number = choices(
		[&](const Chip &chip, const Pinout &) { return number_in(chip.name) == number; });
	const Names usual = choices([](const Chip &chip, const Pinout &pinout) {
		return chip.name == pinout.usual_chip;
	});

	if (!same_number.empty())
		return fmt::format("by its number, and only if its pins agree, try {}",
				   fmt::join(same_number, "; "));
	return fmt::format("go by its pins, and try {}", fmt::join(usual, "; "));
}

} // namespace segmentd
