// SPDX-License-Identifier: MIT
#pragma once
/* What differs between the families of chips. Code outside protocol/ asks for these traits. */

#include <array>
#include <cstddef>

namespace segmentd {

enum class Family { strobed, two_wire, i2c_like, lcd, ht16k33, max7219 };

struct Traits {
	/* It has a strobe, or a chip select. */
	bool select = false;
	bool lsb_first = false;
	bool lcd = false;
	/* Its modes trade segments for grids. */
	bool grid_modes = false;
	/* Its last mode drives seven segments, and frees the eighth pin. */
	bool seven_segment_mode = false;
	/* Several can be chained, and a mode's code is the length of the chain. */
	bool cascades = false;
	/* Pins choose its I2C address. */
	bool addressed = false;
	/* Its commands stand where I2C has the address, so it answers on several. */
	bool commands_as_addresses = false;
	/* Its modules have no pull-up on the data line. */
	bool needs_data_driven = false;
	/* Why no I2C or SPI controller can talk to it; null if one can. */
	const char *needs_lines = nullptr;
};

/* In the order of Family. */
inline constexpr std::array<Traits, 6> family_traits = {{
	{.select = true, .lsb_first = true, .grid_modes = true},
	{.lsb_first = true,
	 .needs_lines = "its two wires look like I2C, but it has no address and no strobe"},
	{.seven_segment_mode = true, .commands_as_addresses = true},
	{.select = true, .lcd = true, .needs_lines = "its words are not whole bytes"},
	{.addressed = true},
	{.select = true, .cascades = true, .needs_data_driven = true},
}};

} // namespace segmentd
