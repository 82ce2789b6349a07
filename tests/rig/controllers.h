// SPDX-License-Identifier: MIT
/* The kernel's side of /dev/i2c-N and /dev/spidevB.C, as controllers that move simulated lines. */
#pragma once

#include <atomic>
#include <functional>
#include <optional>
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
		/* The last argument says that a high is pushed, and not merely let go. */
		std::function<void(Role, bool, bool)> drive;
		std::function<bool()> sense_data;
	};

	/*
	 * i2c, smbus   with a check of the bus before each frame
	 * i2cpi        as i2c-bcm2835: it has none, so a grounded SDA acknowledges everything
	 * i2cout       as i2c-gpio with sda-output-only: it sees no ACK, and cannot read
	 * spi          as spi-bcm2835: three wires or four
	 * spi4         as spi-dw: four wires, and the clock gets its polarity only under the select
	 * spiaux       as spi-bcm2835aux: four wires, and no SPI_CPHA
	 * spigx, spig12   as spi-meson-spicc: four wires, and at least 325 kHz or 50 kHz
	 */
	Controller(std::string kind, Wires wires, Clock &clock)
		: kind_(std::move(kind)), wires_(std::move(wires)), clock_(clock)
	{
	}

	/* Returns 0 or an errno. `address` is the state of one open descriptor. */
	int control(unsigned long request, void *argument, unsigned &address);

	std::set<unsigned> held_addresses;
	unsigned calls = 0;
	/* Processor time spent on transfers that a real controller would sleep through. */
	std::atomic<Duration> spun{};

private:
	void set(Role role, bool level, Duration then);
	bool i2c_clock(bool bit);
	bool i2c_byte(unsigned byte);
	int i2c_frame(unsigned address, bool reads, std::span<uint8_t> data);
	int i2c_control(unsigned long request, void *argument, unsigned &address);
	void spi_transfer(const spi_ioc_transfer &transfer, unsigned mode);
	int spi_control(unsigned long request, void *argument);

	const std::string kind_;
	const Wires wires_;
	Clock &clock_;
	std::optional<unsigned> spi_mode_;
};

} // namespace segmentd::test
