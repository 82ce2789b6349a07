// SPDX-License-Identifier: MIT
#include "backends/sim/datasheets.h"

#include <algorithm>
#include <string>

namespace segmentd::sim {
namespace {

using KeyBytes = std::vector<std::vector<Pair>>;

KeyBytes two_by_ten()
{
	KeyBytes bytes;

	for (unsigned ks = 1; ks < 10; ks += 2)
		bytes.push_back({{1, ks}, {2, ks}, {}, {1, ks + 1}, {2, ks + 1}});
	return bytes;
}

KeyBytes three_by_eight()
{
	KeyBytes bytes;

	for (unsigned ks = 1; ks < 8; ks += 2)
		bytes.push_back(
			{{3, ks}, {2, ks}, {1, ks}, {}, {3, ks + 1}, {2, ks + 1}, {1, ks + 1}});
	return bytes;
}

std::vector<unsigned> first(unsigned count)
{
	std::vector<unsigned> grids;

	for (unsigned grid = 1; grid <= count; grid++)
		grids.push_back(grid);
	return grids;
}

std::vector<Datasheet> read_datasheets()
{
	const Limits pulse_500 = {500ns, 1us, 1us, 100ns, 300ns, 2us, 1us};
	const Limits pulse_400 = {400ns, 1us, 1us, 100ns, 300ns, 2us, 1us};
	const Limits cms1620b = {500ns, 1us, 1us, 100ns, 300ns, 1us, 1us};
	const Limits sm1617 = {400ns, 1us, 1us, 100ns, 600ns, 1us, {}};
	const Limits tm1637 = {400ns, 2us, 4us, 100ns, 600ns, 1us, {}};
	const Limits plain_1mhz = {400ns, 1us, 1us, 100ns, 100ns, {}, {}};
	const Limits fd655 = {100ns, 500ns, 500ns, 100ns, 100ns, {}, {}};
	const Limits cms1650s = {100ns, 250ns, 250ns, 100ns, 100ns, {}, {}, 40ms, 60ms};
	const Limits cms1621 = {1666ns, 3333ns, {}, 120ns, {}, {}, 4us};
	const Limits ht1621 = {3340ns, 6680ns, {}, 120ns, {}, {}, 4us};
	const Limits ht16k33 = {600ns, 2500ns, 2500ns, 100ns, 900ns, {}, {}, 20ms};
	const Limits max7219 = {50ns, 100ns, {}, 25ns, {}, {}, 50ns};

	const std::vector<Layout> cms1617_layouts = {{0, {1, 2}, 0x0ff0}, {3, {1, 2, 7}, 0x07f0}};
	const std::vector<Layout> cms1620b_layouts = {{0, first(4), 0x383f},
						      {1, first(5), 0x183f},
						      {2, first(6), 0x083f},
						      {3, first(7), 0x003f}};
	const std::vector<Layout> tm1628_layouts = {{0, first(4), 0x3bff},
						    {1, first(5), 0x1bff},
						    {2, first(6), 0x0bff},
						    {3, first(7), 0x03ff}};
	const std::vector<Layout> tm1618_layouts = {{0, first(4), 0x381f},
						    {1, first(5), 0x181f},
						    {2, first(6), 0x081f},
						    {3, first(7), 0x001f}};
	const std::vector<Layout> tm1620_layouts = {
		{0, first(4), 0x30ff}, {1, first(5), 0x10ff}, {2, first(6), 0x00ff}};
	const std::vector<Layout> six_digits = {{0, first(6), 0xff}};
	const std::vector<Layout> four_digits = {{0, first(4), 0xff}, {1, first(4), 0x7f}};
	const std::vector<Layout> five_digits = {{0, first(5), 0x7f}};
	const std::vector<unsigned> eight_commons = {0, 1, 2, 3, 4, 5, 6, 7};
	const std::vector<Layout> glass = {
		{0, {0, 1}, ~0U}, {1, {0, 1, 2}, ~0U}, {2, {0, 1, 2, 3}, ~0U}};

	const KeyBytes cms1617_keys = {{},
				       {},
				       {{1, 5}, {}, {}, {1, 6}},
				       {{1, 7}, {}, {}, {1, 8}},
				       {{1, 9}, {}, {}, {1, 10}}};
	const KeyBytes cms1620b_keys = {{{}, {2, 1}, {}, {}, {2, 2}},
					{{}, {2, 3}, {}, {}, {2, 4}},
					{{}, {2, 5}, {}, {}, {2, 6}}};
	const KeyBytes tm1618_keys = {cms1620b_keys[0], cms1620b_keys[1], {{}, {2, 5}}};
	const KeyBytes fd620_keys = {{{1, 1}, {}, {}, {1, 2}},
				     {{1, 3}, {}, {}, {1, 4}},
				     {{1, 5}, {}, {}, {1, 6}},
				     {{1, 7}}};

	using enum Bus;
	return {
		{{"cms1617", "tm1617"}, strobed, pulse_500, cms1617_layouts, cms1617_keys},
		{{"cms1620b"},
		 strobed,
		 cms1620b,
		 cms1620b_layouts,
		 cms1620b_keys,
		 {},
		 same_mode_stays_lit},
		{{"tm1620b"}, strobed, cms1620b, cms1620b_layouts, cms1620b_keys},
		{{"tm1628", "tm1668"},
		 strobed,
		 pulse_500,
		 tm1628_layouts,
		 two_by_ten(),
		 {},
		 same_mode_stays_lit},
		{{"fd628"},
		 strobed,
		 pulse_500,
		 tm1628_layouts,
		 two_by_ten(),
		 {},
		 same_mode_stays_lit | mode_stops_keys},
		{{"aip1628"}, strobed, pulse_500, tm1628_layouts, two_by_ten()},
		{{"pt6964"},
		 strobed,
		 pulse_500,
		 tm1628_layouts,
		 two_by_ten(),
		 {},
		 same_mode_stays_lit | noisy_top_bits},
		{{"tm1638"}, strobed, pulse_400, {{0, first(8), 0x03ff}}, three_by_eight()},
		{{"tm1618", "aip1618"},
		 strobed,
		 pulse_400,
		 tm1618_layouts,
		 tm1618_keys,
		 {},
		 same_mode_stays_lit},
		{{"fd620"},
		 strobed,
		 pulse_400,
		 {{0, first(4), 0xff}, {1, first(5), 0x7f}},
		 fd620_keys,
		 {},
		 mode_stops_keys | seg8_in_second_byte | only_increments},
		{{"tm1620"}, strobed, pulse_500, tm1620_layouts},
		{{"sm1617"},
		 two_wire,
		 sm1617,
		 six_digits,
		 {},
		 {2, 8},
		 six_byte_burst | reports_pairs},
		{{"tm1637"}, two_wire, tm1637, six_digits, {}, {2, 8}},
		{{"tm1640"},
		 two_wire,
		 plain_1mhz,
		 {{0, first(16), 0xff}},
		 {},
		 {},
		 silent | eight_clocks},
		{{"cms1650s"}, i2c_like, cms1650s, four_digits, {}, {7, 4}},
		{{"tm1650", "fd650", "aip650"},
		 i2c_like,
		 cms1650s,
		 four_digits,
		 {},
		 {7, 4},
		 reports_pairs | press_takes_two_scans},
		{{"ch455"}, i2c_like, cms1650s, four_digits, {}, {7, 4}, reports_pairs | silent},
		{{"fd6551"}, i2c_like, plain_1mhz, five_digits, {}, {}, dims_in_low_bits},
		{{"fd655"},
		 i2c_like,
		 fd655,
		 five_digits,
		 {},
		 {},
		 three_levels | loads_only_while_on},
		{{"cms1621c", "cms1621e"}, lcd, cms1621, glass},
		{{"ht1621", "ht1621b", "tm1621"}, lcd, ht1621, glass},
		{{"ht1622"}, lcd, ht1621, {{0, eight_commons, ~0U}}},
		{{"ht16k33", "vk16k33"}, i2c, ht16k33, {{0, eight_commons, 0xffff}}, {}, {13, 2}},
		{{"max7219"}, shift_register, max7219, {{0, eight_commons, 0xff}}},
		{{"max7221"},
		 shift_register,
		 max7219,
		 {{0, eight_commons, 0xff}},
		 {},
		 {},
		 deaf_while_deselected},
	};
}

} // namespace

const Datasheet &datasheet(std::string_view chip)
{
	static const std::vector<Datasheet> all = read_datasheets();

	for (const Datasheet &sheet : all)
		if (std::ranges::count(sheet.names, chip))
			return sheet;
	throw std::invalid_argument("the simulator has no model of " + std::string(chip));
}

} // namespace segmentd::sim
