// SPDX-License-Identifier: MIT
#include "lib/update/update.h"

#include <set>

#include <fmt/format.h>

#include "lib/base/refusal.h"
#include "lib/base/strings.h"

namespace segmentd {
namespace {

constexpr uint64_t shortest_step_ms = 10;
constexpr uint64_t longest_step_ms = 86'400'000;
constexpr uint64_t longest_countdown_ms = UINT32_MAX;
constexpr uint64_t longest_elapsed_ms = std::chrono::years(100) / 1ms;
constexpr uint64_t most_passes = UINT16_MAX;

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

template <typename Named>
void check_name(const char *kind, const std::string &name, const std::vector<Named> &known)
{
	if (!std::ranges::count(known, name, &Named::name))
		invalid(fmt::format("there is no {0} {1}; the {0}s are {2}", kind, quote(name),
				    join(names_of(known))));
}

void check_count(size_t cells, const Update &update, const Board &board)
{
	if (cells > width_of(update, board))
		invalid(fmt::format("{} cells are too many; {} has {} digits", cells,
				    update.field ? "field " + *update.field : "the panel",
				    width_of(update, board)));
}

void check_cells(const Cells &cells, Cell largest, const Update &update, const Board &board)
{
	check_count(cells.size(), update, board);
	for (const Cell cell : cells)
		check_range("a cell", cell, 0, largest);
}

void check_frames(const std::vector<Cells> &frames, const Update &update, const Board &board)
{
	const Cell largest = board.is_wide() ? all_segments : UINT8_MAX;

	if (frames.size() > most_frames)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("there are {} frames; the limit is {}", frames.size(),
					  most_frames));
	if (frames.empty())
		invalid("frames is empty; give at least one");
	for (const Cells &cells : frames)
		check_cells(cells, largest, update, board);
}

void check_source(const Update &update, const Board &board)
{
	if (update.sources() > 1)
		invalid("give only one of text, number, digits, cells, clock, countdown_ms, "
			"elapsed_ms and frames");
	if (update.sources() && board.digits.empty())
		throw Refusal(Refusal::not_supported, "this panel's board has no digits");
	if (update.field)
		check_name("field", *update.field, board.fields);
	if (update.text)
		check_text(*update.text);
	if (update.digits)
		check_count(update.digits->size(), update, board);
	if (update.cells)
		check_cells(*update.cells, all_segments, update, board);
	if (update.frames)
		check_frames(*update.frames, update, board);
	if (update.clock) {
		check_text(*update.clock);
		if (!calendar_of(update).format(*update.clock, {}))
			invalid(fmt::format("the clock format {} makes more than {} bytes",
					    quote(*update.clock), longest_text));
	}
	check_range("countdown_ms", update.countdown_ms, 0, longest_countdown_ms);
	check_range("elapsed_ms", update.elapsed_ms, 0, longest_elapsed_ms);
}

void check_options(const Update &update, const Board &board)
{
	alignment(update);
	if (update.zone || update.locale)
		calendar_of(update);
	if (update.unit)
		check_text(*update.unit);
	check_range("decimals", update.decimals, 0, most_decimals);
	check_range("pad", update.pad, 0, most_digits);
	check_range("frame_ms", update.frame_ms, shortest_step_ms, longest_step_ms);
	check_range("scroll_ms", update.scroll_ms, shortest_step_ms, longest_step_ms);
	check_range("scroll_passes", update.scroll_passes, 0, most_passes);
	if (update.blink_ms != 0U)
		check_range("blink_ms", update.blink_ms, shortest_step_ms, longest_step_ms);
	check_range("blink_mask", update.blink_mask, 0,
		    (uint64_t{1} << width_of(update, board)) - 1);
}

void check_expiry(const Update &update)
{
	check_range("expires_ms", update.expires_ms, 1, UINT32_MAX);
	if (update.expired_text && !update.expires_ms)
		invalid("expired_text needs expires_ms, which says when it is shown");
	if (update.expired_text)
		check_text(*update.expired_text);
}

void check_forgettable(const Names &forget, const Board &board)
{
	if (forget.empty())
		return;

	Names plain = {"digits", "segments"};
	std::set<std::string> known(plain.begin(), plain.end());

	for (const auto &[kind, names] : {std::pair{"field:", names_of(board.fields)},
					  {"bar:", names_of(board.bars)},
					  {"icon:", names_of(board.icons)}}) {
		for (const std::string &name : names) {
			plain.push_back(name);
			known.insert({name, kind + name});
		}
	}
	for (const std::string &name : forget)
		if (!known.contains(name))
			invalid(fmt::format("there is no {} to forget; give any of {}", quote(name),
					    join(plain)));
}

} // namespace

int Update::sources() const
{
	int count = 0;

	for_each_source([&](const char *, auto key) { count += (this->*key).has_value(); });
	return count;
}

bool Update::forgets(const char *kind, const std::string &name) const
{
	return std::ranges::count(forget, name) || std::ranges::count(forget, kind + (":" + name));
}

bool Update::has_options() const
{
	bool found = false;

	for_each_option([&](const char *, auto key) { found |= (this->*key).has_value(); });
	return found;
}

Align alignment(const Update &update)
{
	if (!update.align)
		return update.number ? Align::right : Align::left;
	if (update.align == "left")
		return Align::left;
	if (update.align == "right")
		return Align::right;
	if (update.align != "center" && update.align != "centre")
		invalid(fmt::format("align is {}; it must be left, center or right",
				    quote(*update.align)));
	return Align::center;
}

Calendar calendar_of(const Update &update)
{
	return {update.zone.value_or(""), update.locale.value_or("")};
}

size_t width_of(const Update &update, const Board &board)
{
	const Field *field = update.field ? board.find_field(*update.field) : nullptr;

	return field ? field->width : board.digits.size();
}

void validate(const Update &update, const Board &board)
{
	check_source(update, board);
	check_options(update, board);
	check_expiry(update);
	for (const auto &[name, on] : update.icons)
		check_name("icon", name, board.icons);
	for (const std::string &name : update.blink_icons.value_or(Names{}))
		check_name("icon", name, board.icons);
	for (const auto &[name, percent] : update.bars) {
		check_name("bar", name, board.bars);
		check_range(name.c_str(), percent, 0, 100);
	}
	check_forgettable(update.forget, board);
	for (const auto &[output, on] : update.segments)
		if (!board.drives(output))
			invalid(fmt::format(
				"there is no output {}, {}; the commons are {} and the segments {}",
				output.common, output.segment, join_ranges(board.commons()),
				join_ranges(members(board.mode.segments))));
}

} // namespace segmentd
