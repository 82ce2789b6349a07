// SPDX-License-Identifier: MIT
#include "protocol/addressed.h"

#include <algorithm>

namespace segmentd {

void AddressedDriver::choose_data_command(uint8_t byte)
{
	if (data_command_ != byte)
		write({byte});
	data_command_ = byte;
}

/* In clocks. Opening and closing a frame is worth about two. */
unsigned AddressedDriver::cost(uint8_t data_command, const std::vector<Run> &plan) const
{
	constexpr unsigned byte = 8;
	constexpr unsigned frame = byte + 2;
	unsigned clocks = data_command_ == data_command ? 0 : frame;

	for (const Run &run : plan)
		clocks += frame + run.count * byte;
	return clocks;
}

void AddressedDriver::write_ram(const Ram &ram, PinSet dirty)
{
	/* The SM1617 wants all six bytes in an auto-increment write. */
	const std::vector<Run> bursts = runs(chip_.quirks & whole_bursts ? addresses_ : dirty, 1);
	std::vector<Run> singles;

	for (const unsigned address : members(dirty))
		singles.push_back({address, 1});

	const bool burst = (chip_.quirks & no_fixed_address) ||
			   cost(data_auto_increment, bursts) < cost(data_fixed_address, singles);

	choose_data_command(burst ? data_auto_increment : data_fixed_address);
	for (const Run &run : burst ? bursts : singles) {
		std::array<uint8_t, 1 + sizeof(Ram)> bytes{
			static_cast<uint8_t>(set_address | run.first)};

		std::copy_n(&ram[run.first], run.count, &bytes[1]);
		transact({{bytes.data(), 1 + run.count}});
	}
}

void AddressedDriver::write_brightness(unsigned brightness)
{
	write({brightness ? static_cast<uint8_t>(control_on | chip_.levels[brightness - 1])
			  : control_off});
}

} // namespace segmentd
