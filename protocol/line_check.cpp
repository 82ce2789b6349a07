// SPDX-License-Identifier: MIT
/* The part of Wire that proves the lines, and measures the data line's rise. */
#include <algorithm>
#include <string>

#include "protocol/wire.h"

namespace segmentd {

constexpr Duration longest_rise = 2ms;
/* A chip caught in mid-frame holds the line for an ACK, a byte and an ACK at most. */
constexpr int clocks_to_free_data = 10;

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
	throw LineStuck(&line == &dio_ && level ? FaultCode::data_stuck_low : FaultCode::line_stuck,
			std::string("the ") + name + " line is stuck " + (level ? "low" : "high"));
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
			return {Duration::max(), true};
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
			throw LineStuck(FaultCode::data_stuck_low, "the data line is stuck low");
		clock_low(half());
	}
}

void Wire::check_strobe(unsigned zeros)
{
	select();
	expect(*lines_.select, false, "strobe");
	while (zeros--)
		write_bit(false);
	deselect();
	expect(*lines_.select, true, "strobe");
}

void Wire::calibrate()
{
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
	if (rises[1].first == Duration::max())
		throw LineStuck(FaultCode::data_stuck_low, "the data line is stuck low");
	std::tie(rise_, rise_seen_) = rises[1];
	clock_high(half(), settle_for_chip());
	expect(clk_, true, "clock");
}

} // namespace segmentd
