// SPDX-License-Identifier: MIT
#include "protocol/wire.h"

#include <algorithm>

namespace segmentd {
namespace {

/*
 * The host reads a high at about 0.4 of the supply and the chip at 0.7, which an RC line
 * reaches 2.4 times later.
 */
constexpr int rise_margin = 3;
/* A driven line has the same capacitor as a released one, behind far less resistance. */
constexpr int driven_speedup = 32;
constexpr Duration clock_to_deselect = 1us;

} // namespace

Wire::Wire(Clock &clock, Lines lines, const Timing &timing, BusCounters &counters)
	: clock_(clock), lines_(std::move(lines)), clk_(*lines_.clock), dio_(*lines_.data),
	  timing_(timing), counters_(counters)
{
}

void Wire::limit_speed(Duration half_period, bool may_be_shifted)
{
	may_be_shifted_ = may_be_shifted;
	speed_limit_ = half_period;
}

Duration Wire::slowest() const
{
	return std::max(speed_limit_, rise_ / driven_speedup);
}

Duration Wire::half() const
{
	return std::max(timing_.half, slowest());
}

Duration Wire::setup() const
{
	return std::max(timing_.setup, slowest() / 2);
}

/* The call that ends either wait takes part of it. */
Duration Wire::settle_for_chip() const
{
	return rise_ * rise_margin - call_time_;
}

Duration Wire::settle_for_host() const
{
	return rise_ * 3 / 2 - call_time_;
}

void Wire::set(Line &line, bool level)
{
	if (line.level == level)
		return;
	/* Unknown, should the call fail. */
	line.level.reset();
	counters_.gpio_calls++;
	line.pin->write(level);
	line.level = level;
	line.changed = clock_.now();
}

/* The edge counts from when the chip can have seen it. */
void Wire::raise(Line &line)
{
	if (line.level == true)
		return;
	set(line, true);
	if (may_be_shifted_ && rise_seen_)
		line.changed += rise_ * rise_margin;
}

bool Wire::get(Line &line)
{
	counters_.gpio_calls++;
	return line.pin->read();
}

void Wire::set_data(bool level)
{
	if (dio_.level == level)
		return;
	clock_.wait_until(clk_.changed + setup());

	const Time chip_lets_go = dio_.changed;

	set(dio_, level);
	if (level)
		dio_.changed = std::max(dio_.changed, chip_lets_go);
}

void Wire::note_chip_release()
{
	if (std::exchange(chip_holds_data_, false))
		dio_.changed = clock_.now() + timing_.valid;
}

void Wire::clock_low(Duration half_period)
{
	clock_.wait_until(clk_.changed + half_period);
	set(clk_, false);
	note_chip_release();
}

void Wire::clock_high(Duration half_period, Duration settle)
{
	const Duration data_wait = setup() + (dio_.level == true ? settle : 0ns);

	clock_.wait_until(std::max(clk_.changed + half_period, dio_.changed + data_wait));
	raise(clk_);
}

void Wire::write_bit(bool bit)
{
	clock_low(half());
	set_data(bit);
	clock_high(half(), settle_for_chip());
}

/* Sampled while the clock is high, since some chips' bits settle late. */
bool Wire::read_bit(bool sample)
{
	const Duration half_period = std::max(half(), timing_.read_half);

	clock_low(half_period);
	/* After the host's own ACK. */
	if (dio_.level != true)
		set_data(true);
	/* With no strobe, a line still rising under a high clock would be a STOP. */
	clock_high(std::max(half_period, timing_.valid), lines_.select ? 0ns : settle_for_chip());
	/* Unseen, it may have been a low, after which the line needs its time to rise. */
	if (!sample) {
		chip_holds_data_ = true;
		return false;
	}
	clock_.wait_until(std::max(clk_.changed, dio_.changed + settle_for_host()));

	const bool bit = get(dio_);

	chip_holds_data_ = !bit;
	return bit;
}

void Wire::turn_around()
{
	set_data(true);
	clock_.wait_until(clk_.changed + timing_.turnaround);
}

/* Sampled before the rising edge, where the CMS1650S may already let go. */
bool Wire::read_ack()
{
	clock_low(half());
	set_data(true);
	clock_.wait_until(
		std::max(clk_.changed + std::max({half(), timing_.valid, timing_.turnaround}),
			 dio_.changed + settle_for_host()));

	const bool acknowledged = !get(dio_);

	clock_high(half(), 0ns);
	chip_holds_data_ = true;
	counters_.missed_acks += !acknowledged;
	return acknowledged;
}

void Wire::skip_ack()
{
	const Duration half_period = std::max({half(), timing_.read_half, timing_.turnaround});

	clock_low(half_period);
	set_data(true);
	clock_high(half_period, settle_for_chip());
	chip_holds_data_ = true;
}

/* A chip that shares the clock may have failed with it low. */
void Wire::restore_clock()
{
	if (clk_.level != true)
		clock_high(half(), 0ns);
}

void Wire::select()
{
	Line &stb = *lines_.select;

	restore_clock();
	clock_.wait_until(stb.changed + std::max(timing_.select_gap, half()));
	set(stb, false);
	clock_.wait_until(stb.changed + setup());
}

void Wire::deselect()
{
	clock_.wait_until(clk_.changed + std::max(clock_to_deselect, half()));
	raise(*lines_.select);
	/* Until then the chip would take a neighbour's clock for its own. */
	clock_.wait_until(lines_.select->changed);
	note_chip_release();
}

void Wire::start()
{
	restore_clock();
	clock_.wait_until(std::max(clk_.changed, dio_.changed) + half());
	set(dio_, false);
	clock_.wait_until(dio_.changed + half());
}

void Wire::stop()
{
	write_bit(false);
	clock_.wait_until(clk_.changed + half());
	set(dio_, true);
	/* The STOP must be complete before another chip's frame moves a shared clock. */
	clock_.wait_until(dio_.changed + setup() + settle_for_chip());
}

} // namespace segmentd
