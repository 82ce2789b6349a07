// SPDX-License-Identifier: MIT
#include "cli/decode/vcd.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>

#include <fmt/format.h>

#include "lib/files/text_file.h"

namespace segmentd::cli {
namespace {

constexpr size_t longest_word = 256;
constexpr size_t most_section_words = 32;
constexpr size_t most_signals = 4096;
/* About 30 years, which leaves room for sums in 64 bits. */
constexpr double latest_ns = 1e18;

/* "10 ns" or "1.5MHz", times the factor of its unit; 0 if it is neither. */
double measure(const std::string &text, const std::map<std::string, double> &units)
{
	double amount = 0;
	const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
	const auto unit = units.find(lower(rest));

	return error == std::errc() && unit != units.end() && amount > 0 && amount <= 1e12
		       ? amount * unit->second
		       : 0;
}

} // namespace

void VcdReader::fail(const std::string &cause) const
{
	throw FileError(path_, line_, cause);
}

bool VcdReader::next_word()
{
	int byte = input_.sgetc();

	for (; std::isspace(byte); byte = input_.snextc())
		line_ += byte == '\n';
	for (word_.clear(); byte != EOF && !std::isspace(byte); byte = input_.snextc()) {
		if (byte < ' ' && word_ == "PK" && lower(path_).ends_with(".sal"))
			fail("this is a Saleae session; in Logic 2, choose Export Raw Data and "
			     "CSV, and decode digital.csv");
		if (byte < ' ' && word_ == "PK")
			fail("this is an archive, not a VCD file; convert a sigrok session with "
			     "\"sigrok-cli -i FILE.sr -O vcd\"");
		if (byte < ' ')
			fail("this is not a VCD file: it is binary, or text in UTF-16");
		/* Only comments and wide vectors are longer, and those are skipped. */
		if (word_.size() < longest_word)
			word_ += static_cast<char>(byte);
	}
	return !word_.empty();
}

/* sigrok-cli mixes in lines such as "META samplerate: 1000000" and "A0: 0.08 V DC". */
bool VcdReader::next_statement()
{
	while (next_word()) {
		const bool is_label = word_.ends_with(':') &&
				      !std::ranges::count(signals_, word_.substr(1), &Signal::code);

		if (!is_label && word_ != "META" && !word_.starts_with("FRAME-"))
			return true;
		while (input_.sgetc() != '\n' && input_.sgetc() != EOF)
			input_.sbumpc();
	}
	return false;
}

Names VcdReader::read_section()
{
	const std::string keyword = word_;
	Names words;

	while (next_word()) {
		if (word_ == "$end")
			return words;
		if (words.size() < most_section_words)
			words.push_back(word_);
	}
	fail(fmt::format("the file ends within {}", quote(keyword)));
}

void VcdReader::check_start()
{
	if (!next_statement())
		fail("the file is empty, or has no logic channel");
	word_.erase(0, word_.starts_with("\xef\xbb\xbf") ? 3 : 0);
	is_table_ = word_ == "Time" || word_.starts_with("Time[s]");
	if (!word_.starts_with('$') && !is_table_)
		fail(fmt::format("this is not a VCD file: it begins with {}; export the capture as "
				 "a Value Change Dump",
				 quote(word_)));
}

void VcdReader::define_signal(const Names &words)
{
	if (words.size() < 4)
		fail("$var needs a type, a width, a code and a name");
	if (signals_.size() == most_signals)
		fail(fmt::format("there are more than {} signals", most_signals));
	if (words[1] != "1")
		return;
	signals_.push_back({words[3], words[2]});
	for (size_t i = 4; i < words.size(); i++)
		signals_.back().name += " " + words[i];
	signals_.back().name.resize(std::min(signals_.back().name.size(), longest_word));
}

void VcdReader::set_timescale(const Names &words)
{
	const std::string text = std::accumulate(words.begin(), words.end(), std::string());

	tick_ns_ = measure(
		text,
		{{"s", 1e9}, {"ms", 1e6}, {"us", 1e3}, {"ns", 1}, {"ps", 1e-3}, {"fs", 1e-6}});
	if (tick_ns_ == 0 || tick_ns_ > 1e12)
		fail(quote(text) + " is no timescale, such as 1 us");
}

/* sigrok writes "Acquisition with 3/8 channels at 24 MHz". */
void VcdReader::note_sample_rate(const Names &words)
{
	if (words.size() != 7 || words[0] != "Acquisition")
		return;
	if (const double hertz = measure(words[5] + words[6],
					 {{"hz", 1}, {"khz", 1e3}, {"mhz", 1e6}, {"ghz", 1e9}});
	    hertz >= 1)
		sample_period_ = Duration(std::llround(std::ceil(1e9 / hertz)));
}

/* The cells of the rest of this line. */
Names VcdReader::read_row()
{
	Names cells(1);

	for (int byte = input_.sgetc(); byte != EOF && byte != '\n'; byte = input_.snextc()) {
		if (byte == ',' && cells.size() <= most_signals)
			cells.emplace_back();
		else if (cells.back().size() < longest_word)
			cells.back() += static_cast<char>(byte);
	}
	line_ += input_.sbumpc() == '\n';
	std::ranges::transform(cells, cells.begin(), trimmed);
	return cells;
}

/* Saleae's Logic writes "Time [s],Channel 0,Channel 1", and then a row for each change. */
void VcdReader::read_heading()
{
	const Names names = read_row();

	tick_ns_ = 1;
	for (size_t column = 1; column < names.size(); column++)
		signals_.push_back({names[column], std::to_string(column)});
}

void VcdReader::play_table(const Names &codes, const Visit &visit)
{
	std::optional<double> first;
	uint64_t before = 0;

	while (input_.sgetc() != EOF) {
		const Names cells = read_row();
		const double seconds = std::strtod(cells[0].c_str(), nullptr);
		unsigned levels = ~0U;

		if (cells.size() != signals_.size() + 1)
			continue;

		/* Times before a trigger are negative. */
		const double nanoseconds =
			std::round((seconds - first.emplace(first.value_or(seconds))) * 1e9);

		if (!(nanoseconds >= static_cast<double>(before) && nanoseconds <= latest_ns))
			fail(quote(cells[0]) + " is not a later time");
		note_step(static_cast<uint64_t>(nanoseconds) - before);
		before = static_cast<uint64_t>(nanoseconds);
		for (size_t i = 0; i < codes.size(); i++)
			if (cells[std::stoul(codes[i])] == "0")
				levels &= ~(1U << i);
		visit(time_of(before), levels);
	}
}

/* Samples at 12 MHz are 83 or 84 ns apart, so a common divisor would say nothing. */
void VcdReader::note_step(uint64_t ticks)
{
	if (ticks && (!finest_step_ || ticks < finest_step_))
		finest_step_ = ticks;
}

VcdReader::VcdReader(std::istream &input, std::string path)
	: input_(*input.rdbuf()), path_(std::move(path))
{
	check_start();
	if (is_table_) {
		read_heading();
		return;
	}
	for (;; next_word()) {
		const std::string keyword = word_;

		if (!keyword.starts_with('$'))
			fail(keyword.empty()
				     ? "the file ends before $enddefinitions"
				     : quote(keyword) + " cannot stand before $enddefinitions");

		const Names words = read_section();

		if (keyword == "$var")
			define_signal(words);
		else if (keyword == "$timescale")
			set_timescale(words);
		else if (keyword == "$comment")
			note_sample_rate(words);
		else if (keyword == "$enddefinitions")
			break;
	}
	if (tick_ns_ == 0)
		fail("there is no $timescale, so the times mean nothing");
}

uint64_t VcdReader::read_ticks() const
{
	const char *last = word_.data() + word_.size();
	uint64_t ticks = 0;
	const auto [end, error] = std::from_chars(word_.data() + 1, last, ticks);

	if (error != std::errc() || end != last ||
	    static_cast<double>(ticks) * tick_ns_ > latest_ns)
		fail(quote(word_) + " is not a time");
	return ticks;
}

Time VcdReader::time_of(uint64_t ticks) const
{
	return Time(Duration(std::llround(static_cast<double>(ticks) * tick_ns_)));
}

Duration VcdReader::resolution() const
{
	if (sample_period_ > 0ns)
		return std::max(sample_period_, time_of(1).time_since_epoch());
	return time_of(finest_step_).time_since_epoch();
}

void VcdReader::play(const Names &codes, const Visit &visit)
{
	unsigned levels = ~0U;
	std::optional<unsigned> visited;
	bool has_values = false;
	uint64_t now = 0;
	const auto flush = [&] {
		if (has_values && std::exchange(visited, levels) != levels)
			visit(time_of(now), levels);
	};
	/* A line that nothing drives is pulled up, and an unknown one stays as it was. */
	const auto assign = [&](char value, std::string_view code) {
		for (size_t i = 0; i < codes.size(); i++)
			if (codes[i] == code && value != 'x' && value != 'X')
				levels = value == '0' ? levels & ~(1U << i) : levels | 1U << i;
		has_values = true;
	};

	if (is_table_)
		return play_table(codes, visit);
	while (next_statement()) {
		const char kind = word_[0];

		if (kind == '#') {
			const bool is_last = input_.sgetc() == EOF;
			/* A capture that was cut off may end in half a time. */
			const uint64_t ticks = is_last ? now : read_ticks();

			if (ticks < now)
				fail(fmt::format("time goes back, from {} to {}", now, ticks));
			if (ticks > now)
				flush();
			note_step(ticks - now);
			now = ticks;
		} else if (std::string_view("01xXzZ").find(kind) != std::string_view::npos) {
			assign(kind, std::string_view(word_).substr(1));
		} else if (std::string_view("bBrR").find(kind) != std::string_view::npos) {
			const char value = word_.back();

			next_word();
			assign(value, word_);
		} else if (word_ == "$comment") {
			read_section();
		} else if (kind != '$') {
			fail(quote(word_) + " is neither a time nor a value");
		}
	}
	flush();
}

} // namespace segmentd::cli
