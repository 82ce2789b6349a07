// SPDX-License-Identifier: MIT
#include "daemon/display/content.h"

#include <algorithm>

#include "lib/base/refusal.h"

namespace segmentd {
namespace {

constexpr uint64_t default_frame_ms = 100;
constexpr uint64_t default_scroll_ms = 300;
constexpr uint64_t default_blink_ms = 500;
/* The first characters would otherwise be gone before they are read. */
constexpr size_t scroll_hold_steps = 2;

Layout lay_out(std::string_view text, const Board &board, Align align)
{
	return lay_out(word_text(without_newline(text)), surfaces_of(board).front(), align);
}

Duration milliseconds(uint64_t count)
{
	return std::chrono::milliseconds(count);
}

/* Counted from the start, never from the last step, so that nothing drifts. */
size_t step_at(Duration elapsed, Duration period, size_t steps, Time now, Time &next)
{
	next = std::min(next, now + period - elapsed % period);
	return static_cast<size_t>(static_cast<uint64_t>(elapsed / period) % steps);
}

} // namespace

void Content::apply(const Update &update, Time now)
{
	validate(update, *board_);
	if (update.has_options() && !update.sources() && !has_digits())
		throw Refusal(Refusal::invalid_args,
			      "there are no digits for these options; give text, "
			      "digits, clock, countdown_ms or frames too");

	bool changed = false;

	for_each_digit_field([&](const char *, auto field) {
		if ((update.sources() || (update.*field).has_value()) &&
		    state_.*field != update.*field) {
			state_.*field = update.*field;
			changed = true;
		}
	});
	/* A script that repeats itself must not restart its scroll, or the end would never show. */
	if (update.sources() && (changed || update.countdown_ms)) {
		started_ = now;
		counting_ = update.countdown_ms.has_value();
	}
	if (changed && state_.text)
		text_layout_ = lay_out(*state_.text, *board_, alignment(state_));

	for (const auto &[name, on] : update.icons)
		state_.icons[name] = on;
	for (const auto &[output, on] : update.segments)
		state_.segments[output] = on;
	revision_++;
}

void Content::clear()
{
	state_ = {};
	counting_ = false;
	revision_++;
}

std::string Content::text() const
{
	return std::string(without_newline(state_.text ? *state_.text : std::string_view()));
}

std::vector<std::string> Content::lit_icons() const
{
	std::vector<std::string> lit;

	for (const Icon &icon : board_->icons)
		if (const auto set = state_.icons.find(icon.name);
		    set != state_.icons.end() && set->second)
			lit.push_back(icon.name);
	return lit;
}

Time Content::countdown_end() const
{
	return counting_ ? started_ + milliseconds(state_.countdown_ms.value_or(0)) : never;
}

bool Content::finish_countdown(Time now)
{
	if (now < countdown_end())
		return false;
	counting_ = false;
	state_.countdown_ms = 0;
	revision_++;
	return true;
}

Layout Content::layout(Now now, Time &next) const
{
	if (state_.text)
		return text_layout_;
	if (state_.clock) {
		step_at(now.wall, 1s, 1, now.steady, next);
		return lay_out(word_clock(Calendar("", ""), *state_.clock, now.wall),
			       surfaces_of(*board_).front(), alignment(state_));
	}
	if (state_.countdown_ms) {
		const Duration left = counting_ ? std::max(countdown_end() - now.steady, 0ns) : 0ns;

		if (left > 0ns)
			next = std::min(next, now.steady + (left - 1ns) % 1s + 1ns);
		return lay_out(word_countdown(left, board_->digits.size()),
			       surfaces_of(*board_).front(), alignment(state_));
	}
	if (state_.frames) {
		const std::vector<ByteCells> &frames = *state_.frames;
		const Duration period = milliseconds(state_.frame_ms.value_or(default_frame_ms));

		return {{from_bytes(
			frames[frames.size() == 1 ? 0
						  : step_at(now.steady - started_, period,
							    frames.size(), now.steady, next)])}};
	}
	return {{from_bytes(state_.digits.value_or(ByteCells{}))}};
}

Picture Content::scroll(const Cells &strip, Time now, Time &next) const
{
	const size_t width = board_->digits.size();
	/* The text leaves the panel before it comes round again. */
	const size_t length = strip.size() + width;
	const size_t step =
		step_at(now - started_, milliseconds(state_.scroll_ms.value_or(default_scroll_ms)),
			length + scroll_hold_steps, now, next);
	const size_t first = std::max(step, scroll_hold_steps) - scroll_hold_steps;
	Picture window{Cells(width)};

	for (size_t i = 0; i < width; i++)
		if (const size_t at = (first + i) % length; at < strip.size())
			window.cells[i] = strip[at];
	return window;
}

void Content::blink(Picture &picture, Now now, Time &next) const
{
	const bool chosen = state_.blink_mask || state_.blink_colon.has_value();
	const uint64_t mask = chosen ? state_.blink_mask.value_or(0) : ~uint64_t{0};
	const bool colon = !chosen || state_.blink_colon.value_or(false);
	const Duration period =
		milliseconds(state_.blink_ms.value_or(chosen ? default_blink_ms : 0));

	if (period == 0ns || (!mask && !colon))
		return;
	/* A clock blinks in step with its seconds. */
	if (step_at(state_.clock ? now.wall : now.steady - started_, period, 2, now.steady, next) ==
	    0)
		return;

	/* Where the board has no colon, a point stands in for it. */
	const bool points = colon && !board_->colons();

	for (size_t i = 0; i < picture.cells.size(); i++)
		picture.cells[i] &= mask >> i & 1 ? 0 : points ? ~point : all_segments;
	if (colon)
		picture.colons = 0;
}

Picture Content::picture(Now now, Time &next) const
{
	Layout laid = layout(now, next);
	Picture shown = laid.scroll ? scroll(laid.picture.cells, now.steady, next)
				    : std::move(laid.picture);

	blink(shown, now, next);
	return shown;
}

void Content::overlay(Ram &ram) const
{
	/* Of two icons that share an output, the lit one wins. */
	for (const bool pass : {false, true})
		for (const auto &[name, on] : state_.icons)
			if (on == pass)
				for (const Output output : board_->find_icon(name)->outputs)
					board_->set(ram, output, on);
	for (const auto &[output, on] : state_.segments)
		board_->set(ram, output, on);
}

} // namespace segmentd
