// SPDX-License-Identifier: MIT
#include "protocol/wire.h"

#include <algorithm>
#include <string>

namespace segmentd {
namespace {

/*
 * The host reads a high at about 0.4 of the supply and the chip at 0.7, which an RC line
 * reaches 2.4 times later.
 */
constexpr int rise_margin = 3;
/* A driven line has the same capacitor as a released one, behind far less resistance. */
constexpr int driven_speedup = 32;
constexpr Duration longest_rise = 2ms;
/* A chip caught in mid-frame holds the line for an ACK, a byte and an ACK at most. */
constexpr int clocks_to_free_data = 10;
constexpr Duration clock_to_deselect = 1us;

} // namespace

Wire::Wire(Clock &clock, Lines lines, const Timing &timing, WireCounters &counters)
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
	counters_.calls++;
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
	counters_.calls++;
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
bool Wire::read_bit()
{
	const Duration half_period = std::max(half(), timing_.read_half);

	clock_low(half_period);
	/* With no strobe, a line still rising under a high clock would be a STOP. */
	clock_high(std::max(half_period, timing_.valid), lines_.select ? 0ns : settle_for_chip());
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

void Wire::expect(Line &line, bool level, const char *name)
{
	clock_.wait_until(line.changed + half());
	if (get(line) == level)
		return;
	/* Nothing is known yet of the load on a line that has not been measured. */
	clock_.wait_until(line.changed + longest_rise);
	if (get(line) == level)
		return;
	set(line, true);
	throw LineStuck(std::string("the ") + name + " line is stuck " + (level ? "low" : "high"));
}

std::pair<Duration, bool> Wire::measure_rise()
{
	set_data(false);
	expect(dio_, false, "data");
	set(dio_, true);

	for (bool seen = false;; seen = true) {
		const Time before = clock_.now();
		const bool high = get(dio_);
		const Time after = clock_.now();
		const Duration elapsed = after - dio_.changed;

		call_time_ = std::min(call_time_, after - before);
		if (high)
			return {elapsed, seen};
		if (before - dio_.changed > longest_rise)
			return {never, true};
		clock_.wait_until(after + std::max(elapsed / 16, timing_.setup));
	}
}

/* A chip whose host died in mid-frame lets go once it has had the rest of its clocks. */
void Wire::free_data_line()
{
	set_data(true);
	for (int clocks = 0; !get(dio_); clocks++) {
		clock_.wait_until(clock_.now() + longest_rise);
		if (get(dio_))
			return;
		clock_high(half(), 0ns);
		if (clocks == clocks_to_free_data)
			throw LineStuck("the data line is stuck low");
		clock_low(half());
	}
}

void Wire::calibrate()
{
	if (lines_.select) {
		deselect();
		select();
		expect(*lines_.select, false, "strobe");
		deselect();
		expect(*lines_.select, true, "strobe");
	}

	/* With the clock low, the data line may move without making a START or a STOP. */
	clock_low(half());
	expect(clk_, false, "clock");
	clock_.wait_until(std::max(clk_.changed + timing_.valid, dio_.changed + settle_for_host()));
	free_data_line();

	/* The median, since preemption can stretch or shrink any one measurement. */
	std::array<std::pair<Duration, bool>, 3> rises;

	call_time_ = longest_rise;
	std::ranges::generate(rises, [this] { return measure_rise(); });
	std::ranges::sort(rises);
	if (rises[1].first == never)
		throw LineStuck("the data line is stuck low");
	std::tie(rise_, rise_seen_) = rises[1];
	clock_high(half(), settle_for_chip());
	expect(clk_, true, "clock");
}

} // namespace segmentd
