// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/driver.h"

namespace segmentd {

/* The command set that the strobed and the two-wire chips have in common. */
class AddressedDriver : public Driver {
public:
	using Driver::Driver;

protected:
	static constexpr uint8_t data_auto_increment = 0x40;
	static constexpr uint8_t data_read_keys = 0x42;
	static constexpr uint8_t data_fixed_address = 0x44;
	static constexpr uint8_t control_off = 0x80;
	static constexpr uint8_t control_on = 0x88;
	static constexpr uint8_t set_address = 0xc0;

	void choose_data_command(uint8_t byte);

	void distrust() override { data_command_.reset(); }
	void write_ram(const Ram &ram, PinSet dirty) override;
	void write_brightness(unsigned brightness) override;

private:
	unsigned cost(uint8_t data_command, const std::vector<Run> &plan) const;

	std::optional<uint8_t> data_command_;
};

} // namespace segmentd
