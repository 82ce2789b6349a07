// SPDX-License-Identifier: MIT
/* Transactions as edges on lines, in each family's framing. */
#pragma once

#include "protocol/wire.h"

namespace segmentd {

class BitBang final : public Bus {
public:
	BitBang(const Chip &chip, Clock &clock, Lines lines, BusCounters &counters)
		: chip_(chip), wire_(clock, std::move(lines), chip.timing, counters)
	{
	}

	bool transact(const Transaction &transaction) override;
	void prepare(Duration half_period, bool may_be_shifted) override;
	Duration bit_time() const override { return wire_.bit_time(); }
	Duration rise_time() const override { return wire_.rise_time(); }
	void lock() override { wire_.lock(); }
	void unlock() override { wire_.unlock(); }
	void abandon() override;
	bool is_kept_while_offline() const override { return true; }

private:
	/* It shifts at every clock, and takes whatever it holds when its strobe rises. */
	bool latches_at_strobe() const { return chip_.family == Family::max7219; }
	unsigned position(unsigned bit) const { return chip_.is_lsb_first() ? bit : 7 - bit; }
	void write_byte(uint8_t byte, unsigned bits = 8);
	uint8_t read_byte(uint8_t wanted = 0xff);
	bool end_byte();
	void under_strobe(const Transaction &transaction);
	bool between_start_and_stop(const Transaction &transaction);

	const Chip &chip_;
	Wire wire_;
};

} // namespace segmentd
