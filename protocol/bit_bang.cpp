// SPDX-License-Identifier: MIT
#include "protocol/bit_bang.h"

namespace segmentd {

void BitBang::write_byte(uint8_t byte, unsigned bits)
{
	for (unsigned bit = 0; bit < bits; bit++)
		wire_.write_bit(byte >> position(bit) & 1);
}

uint8_t BitBang::read_byte(uint8_t wanted)
{
	unsigned byte = 0;

	for (unsigned bit = 0; bit < 8; bit++)
		byte |= unsigned{wire_.read_bit(wanted >> position(bit) & 1)} << position(bit);
	return static_cast<uint8_t>(byte);
}

bool BitBang::end_byte()
{
	if (chip_.acknowledges())
		return wire_.read_ack() || (chip_.quirks & brief_ack);
	if (!(chip_.quirks & no_ack_clock))
		wire_.skip_ack();
	return true;
}

void BitBang::under_strobe(const Transaction &transaction)
{
	const auto &[send, reply, wanted, spare_bits] = transaction;

	wire_.select();
	for (size_t i = 0; i < send.size(); i++)
		write_byte(send[i], i + 1 < send.size() ? 8 : 8 - spare_bits);
	if (!reply.empty())
		wire_.turn_around();
	for (size_t i = 0; i < reply.size(); i++)
		reply[i] = read_byte(wanted.empty() ? 0xff : wanted[i]);
	wire_.deselect();
}

bool BitBang::between_start_and_stop(const Transaction &transaction)
{
	wire_.start();
	for (const uint8_t byte : transaction.send) {
		write_byte(byte);
		if (!end_byte()) {
			wire_.stop();
			return false;
		}
	}
	for (size_t i = 0; i < transaction.reply.size(); i++) {
		transaction.reply[i] = read_byte();
		/* An ACK asks for the next byte. */
		if (i + 1 < transaction.reply.size())
			wire_.write_bit(false);
		else
			wire_.skip_ack();
	}
	wire_.stop();
	return true;
}

bool BitBang::transact(const Transaction &transaction)
{
	if (chip_.has_select()) {
		under_strobe(transaction);
		return true;
	}
	if (!transaction.reads_at_pointer())
		return between_start_and_stop(transaction);

	const auto read_address = static_cast<uint8_t>(transaction.send[0] | 1);

	return between_start_and_stop({transaction.send}) &&
	       between_start_and_stop({{&read_address, 1}, transaction.reply});
}

void BitBang::prepare(Duration half_period, bool may_be_shifted)
{
	wire_.limit_speed(half_period, may_be_shifted);
	abandon();
	if (chip_.has_select() && !latches_at_strobe())
		wire_.check_strobe(0);
	wire_.calibrate();
	/* What the check has shifted in is pushed out by a no-op for each chip of any cascade. */
	if (latches_at_strobe())
		wire_.check_strobe(16 * chip_.modes.back().code);
}

/* A chip left selected would take its neighbours' frames for its own. */
void BitBang::abandon()
{
	if (chip_.has_select() && !latches_at_strobe())
		wire_.deselect();
}

} // namespace segmentd
