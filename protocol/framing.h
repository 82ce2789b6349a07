// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/wire.h"

/* The four ways in which these chips frame their bits. A missing ACK throws NoAnswer. */
namespace segmentd::framing {

using Bytes = std::span<const uint8_t>;

void strobed_write(Wire &wire, Bytes bytes);
void strobed_read(Wire &wire, uint8_t command, std::span<uint8_t> reply);

void two_wire_write(Wire &wire, unsigned quirks, Bytes bytes);
uint8_t two_wire_read(Wire &wire, uint8_t command);

void i2c_like_write(Wire &wire, unsigned quirks, uint8_t command, uint8_t data);
uint8_t i2c_like_read(Wire &wire, unsigned quirks, uint8_t command);

void lcd_commands(Wire &wire, Bytes commands);
void lcd_write(Wire &wire, unsigned address, Bytes nibbles);

} // namespace segmentd::framing
