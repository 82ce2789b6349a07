// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "protocol/bus.h"

namespace segmentd {

/* A pin and its last edge. Chips that share the pin share this too. */
struct Line {
	Line(std::unique_ptr<Pin> claimed, bool first_level, Time now)
		: pin(std::move(claimed)), level(first_level), changed(now)
	{
	}

	std::unique_ptr<Pin> pin;
	std::optional<bool> level{};
	Time changed{};
	/* Held for as long as one chip has the line. */
	std::mutex turn{};
};

struct Lines {
	std::shared_ptr<Line> clock;
	std::shared_ptr<Line> data;
	std::shared_ptr<Line> select;
};

/*
 * Edges, each held back until the chip's minima and the data line's rise time allow it.
 * Waits count from the return of the call that made the last edge, so they hold on any host.
 * Between two bits the clock is high.
 */
class Wire {
public:
	Wire(Clock &clock, Lines lines, const Timing &timing, BusCounters &counters);

	void lock() { std::lock(clk_.turn, dio_.turn); }
	void unlock()
	{
		dio_.turn.unlock();
		clk_.turn.unlock();
	}

	/* From any state, proves clock and data, and measures the data line's rise. */
	void calibrate();
	/* Proves the strobe by one pulse, with this many zero bits under it. */
	void check_strobe(unsigned zeros);
	void limit_speed(Duration half_period, bool may_be_shifted);
	Duration rise_time() const { return rise_; }
	Duration bit_time() const { return 2 * half(); }

	void write_bit(bool bit);
	/* Without `sample`, it gives the clock and returns false. */
	bool read_bit(bool sample);
	/* Hands the data line to the chip. */
	void turn_around();
	/* The ninth clock. */
	bool read_ack();
	void skip_ack();

	void select();
	void deselect();
	void start();
	void stop();

private:
	void set(Line &line, bool level);
	bool get(Line &line);
	void set_data(bool level);
	void clock_low(Duration half_period);
	void clock_high(Duration half_period, Duration settle);
	void restore_clock();
	void note_chip_release();

	void expect(Line &line, bool level, const char *name);
	void free_data_line();
	/* Its time, which is the longest there is if it is stuck; and whether the line was seen on
	 * its way. */
	std::pair<Duration, bool> measure_rise();

	Duration slowest() const;
	Duration half() const;
	Duration setup() const;
	Duration settle_for_chip() const;
	Duration settle_for_host() const;
	void raise(Line &line);

	Clock &clock_;
	Lines lines_;
	Line &clk_;
	Line &dio_;
	Timing timing_;
	BusCounters &counters_;
	Duration speed_limit_{};
	bool may_be_shifted_ = false;
	Duration rise_{};
	/* Otherwise rise_ is only the time of a call. */
	bool rise_seen_ = false;
	Duration call_time_{};
	bool chip_holds_data_ = false;
};

} // namespace segmentd
