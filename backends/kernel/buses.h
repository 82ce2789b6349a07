// SPDX-License-Identifier: MIT
/* Transactions through the kernel's own controllers. Each is one system call. */
#pragma once

#include "backends/kernel/node.h"
#include "protocol/driver.h"

namespace segmentd {

/* These throw a PinError that says what to do. */
std::unique_ptr<Bus> make_i2c_bus(std::unique_ptr<Node> node, const Chip &chip, const Setup &setup,
				  BusCounters &counters);
std::unique_ptr<Bus> make_spi_bus(std::unique_ptr<Node> node, const Chip &chip, const Setup &setup,
				  BusCounters &counters);

/* All that it answers on. */
std::vector<unsigned> i2c_addresses(const Chip &chip, const Setup &setup);

} // namespace segmentd
