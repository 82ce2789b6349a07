// SPDX-License-Identifier: MIT
#include "daemon/display/marks.h"

namespace segmentd {
namespace {

void paint_bar(ImageSpan image, const Bar &bar, uint64_t percent, const Board &board)
{
	for (size_t i = 0; i < bar.steps.size(); i++)
		for (const Output output : bar.steps[i])
			board.set(image, output, i * 100 < percent * bar.steps.size());
}

void paint_icon(ImageSpan image, const Icon &icon, bool on, const Picture &picture,
		const Board &board)
{
	/* A colon that goes out must leave a lit point that is its lower dot. */
	const auto is_lit_point = [&](Output output) {
		const size_t digit = icon.colon_after - 1;

		return icon.colon_after &&
		       (board.digits[digit].lit_by(output) & picture.cells[digit] & point);
	};

	for (const Output output : icon.outputs)
		if (on || !is_lit_point(output))
			board.set(image, output, on);
}

Time earliest_expiry(const auto &marks)
{
	Time earliest = never;

	for (const auto &[key, mark] : marks)
		earliest = std::min(earliest, mark.expires);
	return earliest;
}

} // namespace

void Marks::forget(const Update &update)
{
	std::erase_if(icons, [&](const auto &icon) { return update.forgets("icon", icon.first); });
	std::erase_if(blinking, [&](const auto &name) { return update.forgets("icon", name); });
	std::erase_if(bars, [&](const auto &bar) { return update.forgets("bar", bar.first); });
	if (std::ranges::count(update.forget, "segments"))
		segments.clear();
}

void Marks::set(const Update &update, Time expires, const Board &board)
{
	for (const auto &[name, percent] : update.bars) {
		Image steps = board.blank();
		const auto is_step = [&](Output output) { return board.is_lit(steps, {output}); };

		bars[name] = {percent, expires};
		/* Icons are painted over bars, so a newer bar has to clear the way. */
		paint_bar(steps, *board.find_bar(name), 100, board);
		for (const Icon &icon : board.icons)
			if (icons.contains(icon.name) && std::ranges::any_of(icon.outputs, is_step))
				icons.erase(icon.name);
	}
	for (const auto &[name, on] : update.icons)
		icons[name] = {on, expires};
	for (const auto &[output, on] : update.segments)
		segments[output] = {on, expires};
	if (update.awake)
		awake = {*update.awake, expires};
	if (update.blink_icons)
		blinking = {update.blink_icons->begin(), update.blink_icons->end()};
}

Time Marks::next_expiry() const
{
	return std::min({earliest_expiry(icons), earliest_expiry(bars), earliest_expiry(segments),
			 awake.expires});
}

bool Marks::expire(Time now)
{
	const auto is_due = [now](const auto &mark) { return now >= mark.second.expires; };

	if (now >= awake.expires)
		awake = {};
	for (const auto &icon : icons)
		if (is_due(icon))
			blinking.erase(icon.first);

	size_t expired = std::erase_if(icons, is_due);

	expired += std::erase_if(bars, is_due);
	expired += std::erase_if(segments, is_due);
	return expired > 0;
}

void Marks::paint(ImageSpan image, const Picture &picture, const Board &board, const Blink &blink,
		  Time now, Time &next) const
{
	const auto paint_named = [&](const std::string &name, bool on) {
		paint_icon(image, *board.find_icon(name), on, picture, board);
	};
	const auto is_lit = [&](const std::string &name) {
		return board.is_lit(image, board.find_icon(name)->outputs);
	};

	for (const auto &[name, bar] : bars)
		paint_bar(image, *board.find_bar(name), bar.value, board);
	/* Of two icons that share an output, the lit one wins. */
	for (const bool lit : {false, true})
		for (const auto &[name, icon] : icons)
			if (icon.value == lit)
				paint_named(name, lit);
	if (std::ranges::any_of(blinking, is_lit) && blink.is_dark(default_blink, now, next)) {
		for (const std::string &name : blinking)
			paint_named(name, false);
		for (const auto &[name, icon] : icons)
			if (icon.value && !blinking.contains(name))
				paint_named(name, true);
	}
	paint_segments(image, board);
}

void Marks::paint_segments(ImageSpan image, const Board &board) const
{
	for (const auto &[output, segment] : segments)
		board.set(image, output, segment.value);
}

} // namespace segmentd
