// SPDX-License-Identifier: MIT
#include "cli/decode/decoder.h"

#include <fmt/format.h>

#include "backends/sim/listener.h"
#include "lib/config/config.h"
#include "lib/text/reading.h"

namespace segmentd::cli {
namespace {

/* Without the marks of a line that is active low, as in CS#, /CS, nCS and CS_N. */
bool is_called(std::string name, const Names &usual)
{
	std::erase_if(name, [](char mark) {
		return std::string_view("#/~!_").find(mark) != std::string_view::npos;
	});
	return std::ranges::any_of(usual, [&](const std::string &word) {
		return name == word || name == "n" + word || name == word + "n";
	});
}

std::string find_signal(const VcdReader &capture, const Decoding &decoding,
			const std::string &setting)
{
	static const std::map<std::string, Names> usual = {
		{"clk", {"clk", "scl", "sck", "sclk", "wr", "clock"}},
		{"dio", {"dio", "sda", "din", "mosi", "data"}},
		{"stb", {"stb", "cs", "ss", "load", "strobe"}}};
	const auto given = decoding.signals.find(setting);
	const std::string suffix = lower(path_element(decoding.panel)) + "_" + setting;
	std::set<std::string> codes;
	Names all;

	for (const VcdReader::Signal &signal : capture.signals()) {
		const std::string name = lower(signal.name);

		if (given != decoding.signals.end() && signal.name == given->second)
			return signal.code;
		if (given != decoding.signals.end()
			    ? name == lower(given->second)
			    : is_called(name, usual.at(setting)) || name.ends_with(suffix))
			codes.insert(signal.code);
		if (all.size() < 32)
			all.push_back(quote(signal.name));
	}
	if (codes.size() == 1)
		return *codes.begin();
	throw std::runtime_error(
		fmt::format("{}; give --{} one of {}",
			    given == decoding.signals.end()
				    ? "the signal for " + setting + " is not plain from its name"
				    : "there is no signal " + quote(given->second),
			    setting, join(all)));
}

template <typename Cell>
std::string hexadecimal(const std::vector<Cell> &cells)
{
	std::string text;

	for (const Cell cell : cells)
		text += fmt::format("{}{:0{}X}", text.empty() ? "" : " ", cell, 2 * sizeof(Cell));
	return text;
}

class Reporter {
public:
	Reporter(const Decoding &decoding, const sim::Listener &chip,
		 const std::function<void(const Change &)> &report)
		: board_(decoding.board), chip_(chip), report_(report)
	{
	}

	void look(Time time)
	{
		const sim::Overheard &heard = chip_.heard();

		now_ = time.time_since_epoch();
		if (heard.mode)
			note("mode", fmt::format("{:02X} ({} commons)", *heard.mode,
						 chip_.commons(*heard.mode)));

		bool changed = heard.ram_written && note("ram", hexadecimal(chip_.ram()));

		for (const auto &[what, value] : heard.settings)
			changed |= note(what, value);
		if (board_ && changed && heard.ram_written)
			note_picture(*board_);
		if (heard.brightness)
			note("brightness",
			     *heard.brightness ? std::to_string(*heard.brightness) : "0 (off)");
		if (heard.keys)
			note("keys", name_keys(*heard.keys));
		for (; objections_ < chip_.violations().size(); objections_++)
			report_({now_, "objection", chip_.violations()[objections_]});
	}

	bool has_reported() const { return !last_.empty(); }

private:
	bool note(const std::string &what, const std::string &value)
	{
		if (std::exchange(last_[what], value) == value)
			return false;
		report_({now_, what, value});
		return true;
	}

	void note_picture(const Board &board)
	{
		Image image = board.blank();

		for (const auto &[common, segment] : chip_.pattern())
			board.set(image, {common, segment}, true);

		const Cells cells = board.read_digits(image);
		std::string text = guess_text(image, board);

		/* A change is one line. */
		std::ranges::replace(text, '\n', '|');
		if (!cells.empty()) {
			note("digits",
			     board.is_wide() ? hexadecimal(cells) : hexadecimal(to_bytes(cells)));
			note("text", printable(text));
		}
		if (!board.icons.empty())
			note("icons", join(board.read_icons(image)));
	}

	std::string name_keys(const sim::Pairs &down) const
	{
		const std::vector<Key> keys = board_ ? board_->keys : std::vector<Key>();
		Names names;

		for (const auto &[input, scan] : down) {
			const KeyPosition position{input, scan};
			const auto named =
				std::ranges::find(keys, std::vector{position}, &Key::positions);

			names.push_back(named == keys.end() ? matrix_name(position) : named->name);
		}
		return join(names);
	}

	const std::optional<Board> &board_;
	const sim::Listener &chip_;
	const std::function<void(const Change &)> &report_;
	std::map<std::string, std::string> last_;
	size_t objections_ = 0;
	Duration now_{};
};

} // namespace

void decode_capture(VcdReader &capture, const Decoding &decoding,
		    const std::function<void(const Change &)> &report)
{
	Names codes = {find_signal(capture, decoding, "clk"),
		       find_signal(capture, decoding, "dio")};
	sim::Listener chip(decoding.chip->name,
			   decoding.board ? decoding.board->cascade() : decoding.modules);
	Reporter reporter(decoding, chip, report);
	Time last{};

	if (decoding.chip->has_select())
		codes.push_back(find_signal(capture, decoding, "stb"));
	if (std::set(codes.begin(), codes.end()).size() < codes.size())
		throw std::runtime_error("one signal is given for two lines");
	capture.play(codes, [&](Time time, unsigned levels) {
		const uint64_t frames = chip.frames();

		chip.sample(time, {(levels & 1) != 0, (levels & 2) != 0, (levels & 4) != 0},
			    capture.resolution());
		if (chip.frames() != frames)
			reporter.look(time);
		last = time;
	});
	reporter.look(last);
	if (!reporter.has_reported())
		throw std::runtime_error(fmt::format("the capture holds no command for a {}; check "
						     "the chip, and which signal is which",
						     decoding.chip->name));
}

} // namespace segmentd::cli
