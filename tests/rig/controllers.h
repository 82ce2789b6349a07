// SPDX-License-Identifier: MIT
/* The kernel's side of /dev/i2c-N and /dev/spidevB.C, as controllers that move simulated lines. */
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>

#include "protocol/pins.h"

struct spi_ioc_transfer;

namespace segmentd::test {

/* It shares no code with the product's framings, so that each checks the other. */
class Controller {
public:
	struct Wires {
		std::function<void(Role, bool)> drive;
		std::function<bool()> sense_data;
	};

	/* i2c, smbus, spi, or spi4 for one that has no three-wire mode. */
	Controller(std::string kind, Wires wires, Clock &clock)
		: kind_(std::move(kind)), wires_(std::move(wires)), clock_(clock)
	{
	}

	/* Returns 0 or an errno. `address` is the state of one open descriptor. */
	int control(unsigned long request, void *argument, unsigned &address);

	std::set<unsigned> held_addresses;
	unsigned calls = 0;

private:
	void set(Role role, bool level, Duration then);
	bool i2c_clock(bool bit);
	bool i2c_byte(unsigned byte);
	int i2c_frame(unsigned address, bool reads, std::span<uint8_t> data);
	int i2c_control(unsigned long request, void *argument, unsigned &address);
	void spi_transfer(const spi_ioc_transfer &transfer);
	int spi_control(unsigned long request, void *argument);

	const std::string kind_;
	const Wires wires_;
	Clock &clock_;
	unsigned spi_mode_ = 0;
};

} // namespace segmentd::test
