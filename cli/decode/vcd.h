// SPDX-License-Identifier: MIT
/* Reads a Value Change Dump, or Saleae's CSV, in constant memory. Faults throw a FileError. */
#pragma once

#include <functional>
#include <istream>

#include "lib/base/strings.h"
#include "protocol/pins.h"

namespace segmentd::cli {

class VcdReader {
public:
	struct Signal {
		std::string name;
		std::string code;
	};

	/* Bit n is the level of the nth signal that was asked for. */
	using Visit = std::function<void(Time, unsigned levels)>;

	/* Reads the definitions. */
	VcdReader(std::istream &input, std::string path);

	/* Those that are one bit wide. */
	const std::vector<Signal> &signals() const { return signals_; }
	/* Calls `visit` for the first time, and for each later one at which these have changed. */
	void play(const Names &codes, const Visit &visit);
	/* The sample period that the file states, or else the finest that its times have shown. */
	Duration resolution() const;

private:
	[[noreturn]] void fail(const std::string &cause) const;
	/* False at the end of the file. */
	bool next_word();
	bool next_statement();
	Names read_section();
	void check_start();
	void define_signal(const Names &words);
	void set_timescale(const Names &words);
	void note_sample_rate(const Names &words);
	Names read_row();
	void read_heading();
	void play_table(const Names &codes, const Visit &visit);
	void note_step(uint64_t ticks);
	uint64_t read_ticks() const;
	Time time_of(uint64_t ticks) const;

	std::streambuf &input_;
	const std::string path_;
	unsigned line_ = 1;
	std::string word_;
	std::vector<Signal> signals_;
	bool is_table_ = false;
	double tick_ns_ = 0;
	Duration sample_period_{};
	uint64_t finest_step_ = 0;
};

} // namespace segmentd::cli
