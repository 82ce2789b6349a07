// SPDX-License-Identifier: MIT
#include "daemon/display/restore.h"

#include "lib/base/refusal.h"

namespace segmentd {
namespace {

/* Without the cells of digits that are gone. */
Update trimmed(Update update, const Board &board)
{
	const size_t width = width_of(update, board);
	const auto trim = [&](auto &cells) { cells.resize(std::min(cells.size(), width)); };

	if (update.digits)
		trim(*update.digits);
	if (update.cells)
		trim(*update.cells);
	if (update.blink_mask)
		*update.blink_mask &= (uint64_t{1} << width) - 1;
	if (!update.frames)
		return update;
	for (Cells &frame : *update.frames) {
		trim(frame);
		for (Cell &cell : frame)
			if (cell > UINT8_MAX && !board.is_wide())
				cell = to_byte(cell);
	}
	return update;
}

} // namespace

Names restore(Content &content, const ContentState &state, const Board &board, Time now)
{
	Names losses;
	Names blinking = state.rest.blink_icons.value_or(Names{});
	const auto attempt = [&](const Update &update, Time when) {
		try {
			content.apply(update, when);
		} catch (const Refusal &refusal) {
			losses.emplace_back(refusal.what());
		}
	};

	for (const auto &[update, started] : state.digits) {
		/* The end of this one has been announced, so it is put where nothing is due yet. */
		const bool finished = update.countdown_ms == 0U;
		const Time when = finished ? Time{} : std::clamp(started, Time{}, now);

		attempt(trimmed(update, board), when);
		if (finished)
			content.finish(when);
	}
	for (const std::string &name : state.rest.forget)
		if (board.find_field(name))
			attempt({.forget = {name}}, now);
	for (const auto &bar : state.rest.bars)
		attempt({.bars = {bar}}, now);
	for (const auto &icon : state.rest.icons)
		attempt({.icons = {icon}}, now);
	for (const auto &segment : state.rest.segments)
		attempt({.segments = {segment}}, now);
	std::erase_if(blinking, [&](const std::string &name) { return !board.find_icon(name); });
	if (!blinking.empty())
		attempt({.blink_icons = blinking}, now);
	return losses;
}

} // namespace segmentd
