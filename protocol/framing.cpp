// SPDX-License-Identifier: MIT
#include "protocol/framing.h"

namespace segmentd::framing {
namespace {

constexpr unsigned lcd_command_id = 0b100;
constexpr unsigned lcd_write_id = 0b101;

void write_lsb_first(Wire &wire, unsigned value, unsigned bits = 8)
{
	for (unsigned bit = 0; bit < bits; bit++)
		wire.write_bit(value >> bit & 1);
}

void write_msb_first(Wire &wire, unsigned value, unsigned bits = 8)
{
	while (bits--)
		wire.write_bit(value >> bits & 1);
}

uint8_t read_lsb_first(Wire &wire)
{
	unsigned value = 0;

	for (unsigned bit = 0; bit < 8; bit++)
		value |= unsigned{wire.read_bit()} << bit;
	return static_cast<uint8_t>(value);
}

uint8_t read_msb_first(Wire &wire)
{
	unsigned value = 0;

	for (unsigned bit = 0; bit < 8; bit++)
		value = value << 1 | unsigned{wire.read_bit()};
	return static_cast<uint8_t>(value);
}

void end_byte(Wire &wire, unsigned quirks)
{
	if (quirks & no_ack_clock)
		return;
	if (quirks & no_ack) {
		wire.skip_ack();
	} else if (!wire.read_ack() && !(quirks & brief_ack)) {
		wire.stop();
		throw NoAnswer("the chip does not acknowledge");
	}
}

} // namespace

void strobed_write(Wire &wire, Bytes bytes)
{
	wire.select();
	for (const uint8_t byte : bytes)
		write_lsb_first(wire, byte);
	wire.deselect();
}

void strobed_read(Wire &wire, uint8_t command, std::span<uint8_t> reply)
{
	wire.select();
	write_lsb_first(wire, command);
	wire.turn_around();
	for (uint8_t &byte : reply)
		byte = read_lsb_first(wire);
	wire.deselect();
}

void two_wire_write(Wire &wire, unsigned quirks, Bytes bytes)
{
	wire.start();
	for (const uint8_t byte : bytes) {
		write_lsb_first(wire, byte);
		end_byte(wire, quirks);
	}
	wire.stop();
}

uint8_t two_wire_read(Wire &wire, uint8_t command)
{
	wire.start();
	write_lsb_first(wire, command);
	end_byte(wire, 0);

	const uint8_t reply = read_lsb_first(wire);

	wire.skip_ack();
	wire.stop();
	return reply;
}

void i2c_like_write(Wire &wire, unsigned quirks, uint8_t command, uint8_t data)
{
	wire.start();
	for (const uint8_t byte : {command, data}) {
		write_msb_first(wire, byte);
		end_byte(wire, quirks);
	}
	wire.stop();
}

uint8_t i2c_like_read(Wire &wire, unsigned quirks, uint8_t command)
{
	wire.start();
	write_msb_first(wire, command);
	end_byte(wire, quirks);

	const uint8_t reply = read_msb_first(wire);

	wire.skip_ack();
	wire.stop();
	return reply;
}

void lcd_commands(Wire &wire, Bytes commands)
{
	wire.select();
	write_msb_first(wire, lcd_command_id, 3);
	/* Each command ends in a spare bit. */
	for (const uint8_t command : commands)
		write_msb_first(wire, unsigned{command} << 1, 9);
	wire.deselect();
}

void lcd_write(Wire &wire, unsigned address, Bytes nibbles)
{
	wire.select();
	write_msb_first(wire, lcd_write_id, 3);
	write_msb_first(wire, address, 6);
	for (const uint8_t nibble : nibbles)
		write_lsb_first(wire, nibble, 4);
	wire.deselect();
}

} // namespace segmentd::framing
