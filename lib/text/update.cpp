// SPDX-License-Identifier: MIT
#include "lib/text/update.h"

#include <fmt/core.h>

#include "lib/base/refusal.h"
#include "lib/base/strings.h"
#include "lib/text/timepiece.h"

namespace segmentd {
namespace {

constexpr uint64_t shortest_step_ms = 10;
constexpr uint64_t longest_step_ms = 86'400'000;
constexpr uint64_t longest_countdown_ms = UINT32_MAX;

[[noreturn]] void invalid(const std::string &message)
{
	throw Refusal(Refusal::invalid_args, message);
}

void check_range(const char *name, std::optional<uint64_t> value, uint64_t least, uint64_t most)
{
	if (value && (*value < least || *value > most))
		invalid(fmt::format("{} is {}; it must be from {} to {}", name, *value, least,
				    most));
}

void check_text(const std::string &text)
{
	if (text.size() > longest_text)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("the text has {} bytes; the limit is {}", text.size(),
					  longest_text));
	if (!is_bus_text(text))
		invalid(quote(text) + " holds a character that D-Bus cannot carry");
}

void check_cells(const ByteCells &cells, const Board &board)
{
	if (cells.size() > board.digits.size())
		invalid(fmt::format("{} cells are too many; the panel has {} digits", cells.size(),
				    board.digits.size()));
}

void check_frames(const std::vector<ByteCells> &frames, const Board &board)
{
	if (frames.size() > most_frames)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("there are {} frames; the limit is {}", frames.size(),
					  most_frames));
	if (frames.empty())
		invalid("frames is empty; give at least one");
	for (const ByteCells &cells : frames)
		check_cells(cells, board);
}

void check_digits(const Update &update, const Board &board)
{
	if (update.sources() > 1)
		invalid("give only one of text, digits, clock, countdown_ms and frames");
	if (update.sources() && board.digits.empty())
		throw Refusal(Refusal::not_supported, "this panel's board has no digits");
	if (update.text)
		check_text(*update.text);
	if (update.digits)
		check_cells(*update.digits, board);
	if (update.frames)
		check_frames(*update.frames, board);
	if (update.clock) {
		check_text(*update.clock);
		if (!Calendar("", "").format(*update.clock, {}))
			invalid(fmt::format("the clock format {} makes more than {} bytes",
					    quote(*update.clock), longest_text));
	}
	check_range("countdown_ms", update.countdown_ms, 0, longest_countdown_ms);
}

} // namespace

int Update::sources() const
{
	return text.has_value() + digits.has_value() + clock.has_value() +
	       countdown_ms.has_value() + frames.has_value();
}

bool Update::has_options() const
{
	return frame_ms || align || scroll_ms || blink_ms || blink_mask || blink_colon.has_value();
}

Align alignment(const Update &update)
{
	if (!update.align || update.align == "left")
		return Align::left;
	if (update.align == "right")
		return Align::right;
	if (update.align != "center" && update.align != "centre")
		invalid(fmt::format("align is {}; it must be left, center or right",
				    quote(*update.align)));
	return Align::center;
}

void validate(const Update &update, const Board &board)
{
	check_digits(update, board);
	alignment(update);
	check_range("frame_ms", update.frame_ms, shortest_step_ms, longest_step_ms);
	check_range("scroll_ms", update.scroll_ms, shortest_step_ms, longest_step_ms);
	if (update.blink_ms != 0U)
		check_range("blink_ms", update.blink_ms, shortest_step_ms, longest_step_ms);
	check_range("blink_mask", update.blink_mask, 0, (uint64_t{1} << board.digits.size()) - 1);

	for (const auto &[name, on] : update.icons)
		if (!board.find_icon(name))
			invalid(fmt::format("there is no icon {}; the icons are {}", quote(name),
					    join(names_of(board.icons))));
	for (const auto &[output, on] : update.segments)
		if (!board.mode.drives(output))
			invalid(fmt::format(
				"there is no output {}, {}; the commons are {} and the segments {}",
				output.common, output.segment,
				join_ranges(members(board.mode.commons)),
				join_ranges(members(board.mode.segments))));
}

} // namespace segmentd
