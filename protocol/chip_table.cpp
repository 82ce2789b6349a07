// SPDX-License-Identifier: MIT
#include <algorithm>

#include "protocol/chip.h"

namespace segmentd {
namespace {

/* Most strobed chips trade SEG14, SEG13 and SEG12 for GRID5, GRID6 and GRID7. */
constexpr std::array<Mode, 4> trading_modes(PinSet own_segments)
{
	return {{{0, pin_range(1, 4), own_segments | pin_range(12, 14)},
		 {1, pin_range(1, 5), own_segments | pin_range(12, 13)},
		 {2, pin_range(1, 6), own_segments | pin_range(12, 12)},
		 {3, pin_range(1, 7), own_segments}}};
}

constexpr auto cms1620b_modes = trading_modes(pin_range(1, 6));
constexpr auto tm1618_modes = trading_modes(pin_range(1, 5));
constexpr auto tm1628_modes = trading_modes(pin_range(1, 10));
constexpr Mode cms1617_modes[] = {{0, pin_range(1, 2), pin_range(5, 12)},
				  {3, pin_range(1, 2) | pin_range(7, 7), pin_range(5, 11)}};
constexpr Mode tm1620_modes[] = {{0, pin_range(1, 4), pin_range(1, 8) | pin_range(13, 14)},
				 {1, pin_range(1, 5), pin_range(1, 8) | pin_range(13, 13)},
				 {2, pin_range(1, 6), pin_range(1, 8)}};
constexpr Mode fd620_modes[] = {{0, pin_range(1, 4), pin_range(1, 8)},
				{1, pin_range(1, 5), pin_range(1, 7)}};
constexpr Mode tm1638_modes[] = {{0, pin_range(1, 8), pin_range(1, 10)}};
constexpr Mode sm1617_modes[] = {{0, pin_range(1, 6), pin_range(1, 8)}};
constexpr Mode tm1640_modes[] = {{0, pin_range(1, 16), pin_range(1, 8)}};
constexpr Mode cms1650s_modes[] = {{0x00, pin_range(1, 4), pin_range(1, 8)},
				   {0x08, pin_range(1, 4), pin_range(1, 7)}};
constexpr Mode fd655_modes[] = {{0, pin_range(1, 5), pin_range(1, 7)}};
constexpr Mode lcd_modes[] = {{0x00, pin_range(0, 1), pin_range(0, 31)},
			      {0x04, pin_range(0, 2), pin_range(0, 31)},
			      {0x08, pin_range(0, 3), pin_range(0, 31)}};
constexpr Mode ht1622_modes[] = {{0, pin_range(0, 7), pin_range(0, 31)}};
constexpr Mode ht16k33_modes[] = {{0, pin_range(0, 7), pin_range(0, 15)}};
/* One for each length of a cascade. */
constexpr Mode max7219_modes[] = {{1, pin_range(0, 7), pin_range(1, 8)},
				  {2, pin_range(0, 15), pin_range(1, 8)},
				  {3, pin_range(0, 23), pin_range(1, 8)},
				  {4, pin_range(0, 31), pin_range(1, 8)}};

constexpr uint8_t sixteen_levels[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
constexpr uint8_t pulse_widths[] = {0, 1, 2, 3, 4, 5, 6, 7};
constexpr uint8_t cms1650s_levels[] = {0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x00};
constexpr uint8_t fd6551_levels[] = {0x0e, 0x0c, 0x0a, 0x08, 0x06, 0x04, 0x02, 0x00};
constexpr uint8_t fd655_levels[] = {0x20, 0x40, 0x00};
constexpr uint8_t lcd_levels[] = {0};

/* Where a 400 ns pulse is allowed, the 1 MHz limit still asks for 500 ns. */
constexpr Timing wait_1us = {500ns, 500ns, 100ns, 300ns, 1us, 1us};
constexpr Timing wait_2us = {500ns, 500ns, 100ns, 300ns, 2us, 1us};
constexpr Timing sm1617_timing = {500ns, 500ns, 100ns, 600ns, 1us};
constexpr Timing tm1637_timing = {1us, 2us, 100ns, 600ns, 1us};
constexpr Timing at_1mhz = {500ns, 500ns, 100ns, 300ns};
constexpr Timing cms1650s_timing = {125ns, 125ns, 100ns, 100ns, {}, {}, 40ms};
/* No ACK checks the data, so compatible chips go no faster than drivers in wide use take them. */
constexpr Timing at_500khz = {1us, 1us, 100ns, 300ns, 2us, 1us};
constexpr Timing at_100khz = {5us, 5us, 250ns, 300ns};
/* Fast-mode I2C wants the clock low for 1.3 us. */
constexpr Timing ht16k33_timing = {1300ns, 1300ns, 100ns, 900ns, {}, {}, 20ms, 30ms};
constexpr Timing cms1621_timing = {.half = 1667ns, .setup = 120ns, .select_gap = 4us};
constexpr Timing ht1621_timing = {.half = 3340ns, .setup = 120ns, .select_gap = 4us};

constexpr KeyMatrix strobed_keys(PinSet inputs, PinSet scans, uint8_t undefined_bits = 0)
{
	return {inputs, scans, Rollover::any, {0, 1}, 3, undefined_bits};
}

constexpr KeyMatrix cms1617_keys = strobed_keys(pin_range(1, 1), pin_range(5, 10));
constexpr KeyMatrix cms1620b_keys = strobed_keys(pin_range(2, 2), pin_range(1, 6));
constexpr KeyMatrix tm1618_keys = strobed_keys(pin_range(2, 2), pin_range(1, 5));
constexpr KeyMatrix fd620_keys = strobed_keys(pin_range(1, 1), pin_range(1, 7));
constexpr KeyMatrix ht16k33_keys = {pin_range(1, 13), pin_range(0, 2), Rollover::any};
constexpr KeyMatrix tm1628_keys = strobed_keys(pin_range(1, 2), pin_range(1, 10));
constexpr KeyMatrix pt6964_keys = strobed_keys(pin_range(1, 2), pin_range(1, 10), 0xc0);
constexpr KeyMatrix tm1638_keys = {pin_range(1, 3), pin_range(1, 8), Rollover::any, {2, 1, 0}, 4};
constexpr KeyMatrix sm1617_keys = {pin_range(1, 2), pin_range(1, 8), Rollover::first_two_inputs};
constexpr KeyMatrix tm1637_keys = {pin_range(1, 2), pin_range(1, 8), Rollover::none};
constexpr KeyMatrix cms1650s_keys = {pin_range(1, 7), pin_range(1, 4), Rollover::none};
constexpr KeyMatrix tm1650_keys = {pin_range(1, 7), pin_range(1, 4), Rollover::first_two_inputs};

using enum Family;

constexpr Chip chips[] = {
	{"cms1617", strobed, cms1617_modes, pulse_widths, wait_2us, cms1617_keys},
	{"tm1617", strobed, cms1617_modes, pulse_widths, at_500khz, cms1617_keys},
	{"cms1620b", strobed, cms1620b_modes, pulse_widths, wait_1us, cms1620b_keys},
	{"tm1620b", strobed, cms1620b_modes, pulse_widths, at_500khz, cms1620b_keys},
	{"tm1618", strobed, tm1618_modes, pulse_widths, at_500khz, tm1618_keys},
	{"aip1618", strobed, tm1618_modes, pulse_widths, at_500khz, tm1618_keys},
	{"tm1620", strobed, tm1620_modes, pulse_widths, at_500khz},
	{"tm1628", strobed, tm1628_modes, pulse_widths, at_500khz, tm1628_keys},
	{"fd628", strobed, tm1628_modes, pulse_widths, at_500khz, tm1628_keys, keys_need_display},
	{"aip1628", strobed, tm1628_modes, pulse_widths, at_500khz, tm1628_keys},
	{"tm1668", strobed, tm1628_modes, pulse_widths, at_500khz, tm1628_keys},
	{"pt6964", strobed, tm1628_modes, pulse_widths, at_500khz, pt6964_keys},
	{"fd620", strobed, fd620_modes, pulse_widths, at_500khz, fd620_keys,
	 keys_need_display | no_fixed_address | seg8_in_bit_13},
	{"tm1638", strobed, tm1638_modes, pulse_widths, at_500khz, tm1638_keys},

	{"sm1617", two_wire, sm1617_modes, pulse_widths, sm1617_timing, sm1617_keys, whole_bursts},
	{"tm1637", two_wire, sm1617_modes, pulse_widths, tm1637_timing, tm1637_keys},
	{"tm1640", two_wire, tm1640_modes, pulse_widths, at_1mhz, {}, no_ack | no_ack_clock},

	{"cms1650s", i2c_like, cms1650s_modes, cms1650s_levels, cms1650s_timing, cms1650s_keys,
	 keys_need_display},
	{"tm1650", i2c_like, cms1650s_modes, cms1650s_levels, at_100khz, tm1650_keys,
	 keys_need_display},
	{"fd650", i2c_like, cms1650s_modes, cms1650s_levels, at_100khz, tm1650_keys,
	 keys_need_display},
	{"aip650", i2c_like, cms1650s_modes, cms1650s_levels, at_100khz, tm1650_keys,
	 keys_need_display},
	{"ch455", i2c_like, cms1650s_modes, cms1650s_levels, at_100khz, tm1650_keys,
	 no_ack | keys_need_display},
	{"fd6551", i2c_like, fd655_modes, fd6551_levels, at_100khz, {}, brief_ack},
	{"fd655", i2c_like, fd655_modes, fd655_levels, at_100khz},

	{"cms1621c", lcd, lcd_modes, lcd_levels, cms1621_timing},
	{"cms1621e", lcd, lcd_modes, lcd_levels, cms1621_timing},
	{"ht1621", lcd, lcd_modes, lcd_levels, ht1621_timing},
	{"ht1621b", lcd, lcd_modes, lcd_levels, ht1621_timing},
	{"tm1621", lcd, lcd_modes, lcd_levels, ht1621_timing},
	{"ht1622", lcd, ht1622_modes, lcd_levels, ht1621_timing, {}, fixed_bias},

	{"ht16k33", ht16k33, ht16k33_modes, sixteen_levels, ht16k33_timing, ht16k33_keys},
	{"vk16k33", ht16k33, ht16k33_modes, sixteen_levels, ht16k33_timing, ht16k33_keys},
	{"max7219", max7219, max7219_modes, sixteen_levels, at_1mhz},
	{"max7221", max7219, max7219_modes, sixteen_levels, at_1mhz},
};

} // namespace

std::span<const Chip> chip_table()
{
	return chips;
}

const Chip *find_chip(std::string_view name)
{
	const Chip *chip = std::ranges::find(chips, name, &Chip::name);

	return chip == std::end(chips) ? nullptr : chip;
}

} // namespace segmentd
