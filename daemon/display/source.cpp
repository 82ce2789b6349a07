// SPDX-License-Identifier: MIT
#include "daemon/display/source.h"

#include "daemon/display/steps.h"

namespace segmentd {
namespace {

constexpr uint64_t default_frame_ms = 100;
constexpr uint64_t default_scroll_ms = 300;
/* The first characters would otherwise be gone before they are read. */
constexpr size_t scroll_hold_steps = 2;

Duration milliseconds(uint64_t count)
{
	return std::chrono::milliseconds(count);
}

Duration scroll_step(const Update &update)
{
	return milliseconds(update.scroll_ms.value_or(default_scroll_ms));
}

template <typename Cell>
void keep_slice(std::vector<Cell> &cells, const Surface &surface)
{
	cells.resize(surface.first + surface.width());
	cells.erase(cells.begin(), cells.end() - std::ssize(surface.places));
}

Cells widened(Cells frame)
{
	for (Cell &cell : frame)
		if (cell <= UINT8_MAX)
			cell = from_byte(static_cast<uint8_t>(cell));
	return frame;
}

std::vector<size_t> surfaces_for(const Update &update, const std::vector<Surface> &surfaces)
{
	std::vector<size_t> indices;

	if (update.field || update.number || update.countdown_ms)
		return {first_surface(update, surfaces)};
	if (const auto &lines = update.text ? update.text : update.clock) {
		for (const TextLine &line : split_lines(*lines, surfaces))
			indices.push_back(line.surface);
		return indices;
	}
	while (indices.size() < surfaces.size())
		indices.push_back(indices.size());
	return indices;
}

Layout scrolled(const Cells &strip, Window window, size_t digits, size_t step)
{
	/* The text leaves the window before it comes round again. */
	const size_t length = strip.size() + window.width;
	const size_t first = std::max(step, scroll_hold_steps) - scroll_hold_steps;
	Layout still{{Cells(digits)}};

	for (size_t i = 0; i < window.width; i++)
		if (const size_t at = (first + i) % length; at < strip.size())
			still.picture.cells[window.first + i] = strip[at];
	return still;
}

/* The dark half of a blink. */
void darken(Layout &layout, const Update &update, const Surface &surface)
{
	const bool chosen = update.blink_mask || update.blink_colon.has_value();
	const uint64_t mask = chosen ? update.blink_mask.value_or(0) : ~uint64_t{0};
	const bool colon = !chosen || update.blink_colon.value_or(false);
	const bool points = colon && std::ranges::none_of(surface.places, &Place::colon_follows);
	Cells &cells = layout.picture.cells;

	layout.stand_ins.resize(cells.size());
	for (size_t i = 0; i < cells.size(); i++)
		cells[i] &= ~((mask >> i & 1 ? all_segments : 0) | (points ? point : 0) |
			      (colon ? layout.stand_ins[i] : 0));
	if (colon)
		layout.picture.colons = 0;
}

} // namespace

size_t first_surface(const Update &update, const std::vector<Surface> &surfaces)
{
	const auto found = std::ranges::find_if(surfaces, [&](const Surface &surface) {
		return update.field ? surface.name == update.field : !surface.name.empty();
	});

	return found == surfaces.end() ? 0 : static_cast<size_t>(found - surfaces.begin());
}

Source::Source(const Update &update, const std::vector<Surface> &surfaces, Time started)
	: surfaces_(&surfaces), started_(started), counting_(update.countdown_ms.has_value())
{
	for_each_digit_key([&](const char *, auto key) { update_.*key = update.*key; });
	if (update.clock)
		calendar_ = calendar_of(update);
	for (const size_t surface : surfaces_for(update, surfaces)) {
		Part &part = parts_[surface] = {share_of(surface), started};
		Time unused = never;

		part.layout = layout(part, surfaces[surface], {started, {}}, unused);
	}
}

Update Source::share_of(size_t index) const
{
	const Surface &surface = (*surfaces_)[index];
	Update share = update_;

	if (update_.field)
		return share;
	if (!surface.name.empty())
		share.field = surface.name;
	if (auto &lines = share.text ? share.text : share.clock) {
		const std::vector<TextLine> split = split_lines(*lines, *surfaces_);
		std::string line(std::ranges::find(split, index, &TextLine::surface)->text);

		/* It will lose one newline again. An empty clock format is not a blank line. */
		if (line.ends_with('\n') || (line.empty() && share.clock && split.size() > 1))
			line += '\n';
		lines = std::move(line);
	}
	if (share.digits)
		keep_slice(*share.digits, surface);
	if (share.cells)
		keep_slice(*share.cells, surface);
	if (share.frames)
		for (Cells &frame : *share.frames)
			keep_slice(frame, surface);
	if (share.blink_mask)
		share.blink_mask =
			*share.blink_mask >> surface.first & ((uint64_t{1} << surface.width()) - 1);
	return share;
}

/* A script that repeats itself must not restart its scroll, or the end would never show. */
void Source::supersede(Source &older)
{
	for (auto &[surface, part] : parts_) {
		const auto old = older.parts_.find(surface);

		if (old == older.parts_.end())
			continue;
		if (!counting_ && old->second.update == part.update) {
			part.started = old->second.started;
			if (parts_.size() == 1 || update_ == older.update_)
				started_ = part.started;
		}
		older.parts_.erase(old);
	}
}

Source Source::narrowed(size_t surface) const
{
	const Part &part = parts_.at(surface);
	Source narrow(part.update, *surfaces_, part.started);

	narrow.counting_ = counting_;
	return narrow;
}

void Source::set_options(const Update &options, Time now)
{
	Update merged = update_;

	for_each_option([&](const char *, auto key) {
		if ((options.*key).has_value())
			merged.*key = options.*key;
	});
	/* Passes that were over before they were asked for do not count. */
	const bool restart = merged.scroll_passes != update_.scroll_passes && !counting_;
	Source changed(merged, *surfaces_, restart ? now : started_);

	std::erase_if(changed.parts_, [&](const auto &part) { return !covers(part.first); });
	for (auto &[surface, part] : changed.parts_)
		part.started = restart ? now : parts_.at(surface).started;
	changed.counting_ = counting_;
	*this = std::move(changed);
}

std::optional<std::string_view> Source::text(size_t surface) const
{
	const std::optional<std::string> &text = parts_.at(surface).update.text;

	return text ? std::optional(without_newline(*text)) : std::nullopt;
}

Layout Source::layout(const Part &part, const Surface &surface, Now now, Time &next) const
{
	const Update &update = part.update;
	const auto laid = [&](const Wording &wording) {
		return lay_out(wording, surface, alignment(update));
	};
	Cells cells = update.cells.value_or(from_bytes(update.digits.value_or(ByteCells{})));

	if (update.text)
		return laid(word_text(without_newline(*update.text)));
	if (update.number)
		return laid(word_number(*update.number, update.decimals, update.unit.value_or(""),
					surface));
	if (update.clock && calendar_) {
		step_at(now.wall.time_since_epoch(), 1s, 1, now.steady, next);
		return laid(word_clock(*calendar_, *update.clock, now.wall));
	}
	if (update.countdown_ms) {
		const Duration left = counting_ ? std::max(countdown_end() - now.steady, 0ns) : 0ns;

		if (left > 0ns)
			next = std::min(next, now.steady + (left - 1ns) % 1s + 1ns);
		return laid(word_countdown(left, surface.width()));
	}
	if (const auto &frames = update.frames) {
		const Duration period = milliseconds(update.frame_ms.value_or(default_frame_ms));

		cells = widened(
			(*frames)[frames->size() == 1 ? 0
						      : step_at(now.steady - part.started, period,
								frames->size(), now.steady, next)]);
	}
	cells.resize(surface.width());
	return {{cells}};
}

Duration Source::blink_period() const
{
	if (!update_.blink_mask && !update_.blink_colon.has_value())
		return milliseconds(update_.blink_ms.value_or(0));
	if (!update_.blink_mask.value_or(0) && !update_.blink_colon.value_or(false))
		return 0ns;
	return milliseconds(update_.blink_ms.value_or(default_blink.count()));
}

Picture Source::picture(size_t index, Now now, Time blink_origin, Time &next) const
{
	const Part &part = parts_.at(index);
	const Surface &surface = (*surfaces_)[index];
	const bool changes = update_.clock || update_.countdown_ms || update_.frames;
	/* A clock blinks in step with its seconds. */
	const Duration blinked =
		update_.clock ? now.wall.time_since_epoch() : now.steady - blink_origin;
	Layout shown = changes ? layout(part, surface, now, next) : part.layout;

	if (const auto window = shown.scroll) {
		const Cells &strip = shown.picture.cells;
		const size_t steps = strip.size() + window->width + scroll_hold_steps;

		shown = scrolled(strip, *window, surface.width(),
				 step_at(now.steady - part.started, scroll_step(update_), steps,
					 now.steady, next));
	}
	if (blink_period() > 0ns && step_at(blinked, blink_period(), 2, now.steady, next))
		darken(shown, part.update, surface);
	return std::move(shown.picture);
}

/* The last pass is over once the text has left. What fits has one pass. */
Time Source::passes_end(const Part &part, uint64_t passes) const
{
	const auto &window = part.layout.scroll;
	const uint64_t last = scroll_hold_steps + part.layout.picture.cells.size();
	const uint64_t steps = last + (window ? (passes - 1) * (last + window->width) : 0);
	const Duration step = scroll_step(update_);

	if (!passes || steps >= static_cast<uint64_t>((never - part.started) / step))
		return never;
	return part.started + step * static_cast<int64_t>(steps);
}

Duration Source::pass_time(size_t surface) const
{
	const Part &part = parts_.at(surface);

	return part.layout.scroll ? passes_end(part, 1) - part.started : 0ns;
}

Time Source::countdown_end() const
{
	return counting_ ? started_ + milliseconds(update_.countdown_ms.value_or(0)) : never;
}

Time Source::next_ending() const
{
	Time next = countdown_end();

	for (const auto &[surface, part] : parts_)
		next = std::min(next, passes_end(part, update_.scroll_passes.value_or(0)));
	return next;
}

std::optional<Ending> Source::finish(Time now)
{
	const auto has_passed = [&](const auto &entry) {
		return now >= passes_end(entry.second, update_.scroll_passes.value_or(0));
	};

	if (now >= countdown_end()) {
		counting_ = false;
		update_.countdown_ms = parts_.begin()->second.update.countdown_ms = 0;
		return Ending::countdown;
	}
	if (std::erase_if(parts_, has_passed) && parts_.empty())
		return Ending::scroll;
	return std::nullopt;
}

} // namespace segmentd
