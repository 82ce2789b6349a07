// SPDX-License-Identifier: MIT
/* The seam between a driver and the way to its chip: lines, i2c-dev or spidev. */
#pragma once

#include <span>

#include "protocol/chip.h"

namespace segmentd {

/* A line does not follow the host, and no change of speed can help. */
struct LineStuck : Fault {
	using Fault::Fault;
};

/* The chip does not answer, or answers nonsense. */
struct NoAnswer : Fault {
	using Fault::Fault;
};

using ByteSpan = std::span<const uint8_t>;

/*
 * One frame: send these bytes, then read that many. On I2C the first byte is the address. If a
 * pointer follows it, the read is a frame of its own at the same address.
 */
struct Transaction {
	ByteSpan send;
	std::span<uint8_t> reply{};
	/* For each byte of the reply, the bits that are wanted. Others may read as 0. Empty for
	 * all. */
	ByteSpan wanted{};
	/* Those at the end of the last byte that are not sent. */
	unsigned spare_bits = 0;

	bool reads_at_pointer() const { return send.size() > 1 && !reply.empty(); }
};

struct BusCounters {
	uint64_t gpio_calls = 0;
	uint64_t bus_calls = 0;
	uint64_t missed_acks = 0;
};

/* It is made for one chip, and knows that chip's framing. Any call may throw a PinError. */
class Bus {
public:
	virtual ~Bus() = default;

	/* False if a byte was not acknowledged. */
	[[nodiscard]] virtual bool transact(const Transaction &transaction) = 0;
	/*
	 * Sets a least half period, and proves what can be proved of the lines. Behind a level
	 * shifter the driven lines rise as slowly as the data line, and unseen.
	 */
	virtual void prepare(Duration half_period, bool may_be_shifted) = 0;
	/* Some controllers take a data line that is stuck low for an ACK to everything. */
	virtual bool reads_only_zeros() const { return false; }
	/* A controller that cannot read its data line reports an ACK whatever the chip does. */
	virtual bool sees_acks() const { return true; }
	/* Zero where it is not known. */
	virtual Duration bit_time() const { return {}; }
	virtual Duration rise_time() const { return {}; }

	/* Waits until no other chip has these lines, and keeps them until unlock(). */
	virtual void lock() {}
	virtual void unlock() {}
	/* Ends a frame that a failure has cut short. */
	virtual void abandon() {}
	/* Lines are kept while the chip is away, or it would take its neighbours' frames for its
	 * own. */
	virtual bool is_kept_while_offline() const { return false; }
};

} // namespace segmentd
