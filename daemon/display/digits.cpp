// SPDX-License-Identifier: MIT
#include "daemon/display/digits.h"

#include "daemon/display/steps.h"
#include "lib/text/numerals.h"
#include "lib/update/keys.h"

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

Duration times(size_t steps, Duration step)
{
	return static_cast<int64_t>(steps) * step;
}

Duration scroll_step(const Update &value)
{
	return milliseconds(value.scroll_ms.value_or(default_scroll_ms));
}

/* A pass is over once the text has left. */
size_t steps_in_pass(const Layout &layout)
{
	return scroll_hold_steps + layout.picture.cells.size();
}

/* After a pass, the text takes as many steps as the window is wide to come back in. */
size_t steps_in_round(const Layout &layout)
{
	return steps_in_pass(layout) + layout.scroll.value_or(Window{}).width;
}

Layout scrolled(const Layout &strip, Window window, size_t digits, size_t step)
{
	const Cells &cells = strip.picture.cells;
	const size_t first = std::max(step, scroll_hold_steps) - scroll_hold_steps;
	Layout still{{Cells(digits), 0, std::u32string(digits, ' ')}};

	for (size_t i = 0; i < window.width; i++) {
		const size_t at = (first + i) % (cells.size() + window.width);

		if (at >= cells.size())
			continue;
		still.picture.cells[window.first + i] = cells[at];
		still.picture.characters[window.first + i] = strip.picture.characters[at];
	}
	return still;
}

bool says_much_the_same(const Update &one, const Update &other)
{
	if (one.text && other.text)
		return differ_only_in_numbers(*one.text, *other.text);
	return one.clock && one.clock == other.clock;
}

Cells widened(Cells frame)
{
	for (Cell &cell : frame)
		if (cell <= UINT8_MAX)
			cell = from_byte(static_cast<uint8_t>(cell));
	return frame;
}

void add_label(Picture &picture, const Picture &label)
{
	picture.characters.resize(picture.cells.size());
	for (size_t i = 0; i < std::min(picture.cells.size(), label.cells.size()); i++) {
		if (!label.cells[i])
			continue;
		picture.cells[i] = label.cells[i];
		picture.characters[i] = label.characters[i];
	}
}

/* The dark half of a blink. */
void darken(Layout &layout, const Update &value, bool in_any_case, const Field &field)
{
	const bool everything =
		in_any_case || (!value.blink_mask && !value.blink_colon.has_value());
	const bool colon = everything || value.blink_colon.value_or(false);
	const bool has_colon = std::ranges::any_of(field.places, &Place::colon_follows);
	Cells &cells = layout.picture.cells;

	layout.stand_ins.resize(cells.size());
	for (size_t i = 0; i < cells.size(); i++) {
		const bool is_masked = (value.blink_mask.value_or(0) >> i) & 1;

		if (everything || is_masked)
			cells[i] = 0;
		if (colon)
			cells[i] &= ~layout.stand_ins[i];
		if (colon && !has_colon)
			cells[i] &= ~point;
	}
	if (colon)
		layout.picture.colons = 0;
}

} // namespace

Digits::Digits(DigitsState state, const Field &field, Now now)
	: state_(std::move(state)), field_(&field)
{
	Time unused = never;

	if (value().clock)
		calendar_ = calendar_of(value());
	layout_ = layout(now, unused);
}

/* A script that repeats itself must not restart its scroll, or the end would never show. */
void Digits::go_on_from(const Digits &older, Time now)
{
	const Update &before = older.value();
	const Duration step = scroll_step(before);

	if (value().frames && value().frames == before.frames &&
	    value().frame_ms == before.frame_ms)
		state_.started = older.state_.started;
	if (!older.layout_.scroll || !layout_.scroll || step != scroll_step(value()) ||
	    !says_much_the_same(before, value()))
		return;
	/* From the round under way, since the new text may have another length. */
	state_.started =
		now - (now - older.state_.started) % times(steps_in_round(older.layout_), step);
	count_passes_from(now);
}

/* Only whole passes count, so one that is under way does not. */
void Digits::count_passes_from(Time now)
{
	state_.passes_from = now;
	if (!layout_.scroll)
		return;

	const Duration step = scroll_step(value());
	const Duration round = times(steps_in_round(layout_), step);
	const Duration into_round = (now - state_.started) % round;

	state_.passes_from = now - into_round;
	if (into_round > times(scroll_hold_steps, step))
		state_.passes_from += round;
}

void Digits::set_options(const Update &options, Now now)
{
	DigitsState state = state_;

	for_each_key(option_keys, [&](const auto &key) {
		if (key.is_set(options))
			state.value.*key.member = options.*key.member;
	});
	if (options.field)
		state.value.field = options.field;
	if (options.scroll_passes) {
		state.passes_from = now.steady;
		if (layout_.scroll)
			state.started = now.steady;
	}

	*this = Digits(std::move(state), *field_, now);
}

void Digits::make_transient(const std::string &label, bool is_veiled)
{
	label_ = lay_out(text_candidates(label), *field_, Align::left).picture;
	is_veiled_ = is_veiled;
}

std::optional<std::string> Digits::public_text() const
{
	std::optional<std::string> text = value().text;

	if (text && is_veiled_)
		std::ranges::replace_if(
			*text, [](char character) { return character >= '0' && character <= '9'; },
			'-');
	return text;
}

Picture Digits::veiled_picture() const
{
	Picture picture =
		lay_out({{{public_text().value_or("")}}}, *field_, alignment(value())).picture;

	add_label(picture, label_.value_or(Picture()));
	return picture;
}

void Digits::set_expiry(BootTime expires, Duration lifetime, std::optional<std::string> text)
{
	state_.lifetime = lifetime;
	state_.expires = expires;
	state_.expired_text = std::move(text);
}

bool is_blank(const DigitsState &digits)
{
	const Update &value = digits.value;
	const auto is_dark = [](const auto &cells) {
		return std::ranges::all_of(cells, [](Cell cell) { return cell == 0; });
	};

	return (value.text && trimmed(*value.text).empty()) ||
	       (value.digits && is_dark(*value.digits)) || (value.cells && is_dark(*value.cells)) ||
	       (value.frames && std::ranges::all_of(*value.frames, is_dark));
}

std::optional<DigitsState> after_expiry(const DigitsState &digits, Time now)
{
	if (!digits.expired_text)
		return std::nullopt;

	const Update &value = digits.value;
	Update text{.field = value.field, .text = digits.expired_text, .align = value.align};

	/* The text takes the place of the number, which stood right. */
	if (value.number && !text.align)
		text.align = "right";
	return begun(std::move(text), now);
}

std::optional<Digits> Digits::expired(Now now) const
{
	if (std::optional<DigitsState> state = after_expiry(state_, now.steady))
		return Digits(std::move(*state), *field_, now);
	return std::nullopt;
}

Layout Digits::layout(Now now, Time &next) const
{
	const Update &value = state_.value;
	const auto laid = [&](const Candidates &candidates) {
		return lay_out(candidates, *field_, alignment(value));
	};

	if (value.text)
		return laid(text_candidates(*value.text));
	if (value.number)
		return laid(number_candidates(*value.number,
					      {value.decimals, value.unit.value_or(""),
					       static_cast<size_t>(value.pad.value_or(0)),
					       value.exact == true},
					      *field_));
	if (value.clock && calendar_) {
		step_at(now.wall.time_since_epoch(), 1s, 1, now.steady, next);
		return laid(clock_candidates(*calendar_, *value.clock, now.wall));
	}
	if (value.has_timer())
		return timer_layout(now.steady, next);

	Cells cells = value.cells.value_or(from_bytes(value.digits.value_or(ByteCells{})));

	if (const auto &frames = value.frames) {
		const Duration period = milliseconds(value.frame_ms.value_or(default_frame_ms));
		size_t frame = 0;

		if (frames->size() > 1)
			frame = step_at(now.steady - state_.started, period, frames->size(),
					now.steady, next);
		cells = widened((*frames)[frame]);
	}
	cells.resize(field_->width());
	return {{cells}};
}

Layout Digits::timer_layout(Time now, Time &next) const
{
	const Counting counting = value().countdown_ms ? Counting::down : Counting::up;
	const Duration time = timer(now);
	const TimerStyle style{counting, static_cast<size_t>(value().decimals.value_or(0)),
			       static_cast<size_t>(value().pad.value_or(0)),
			       value().minutes == true};
	const auto [candidate, step] = timer_reading(time, style, *field_);
	const bool runs = state_.paused_at == never;

	if (runs && counting == Counting::up)
		next = std::min(next, now + step - time % step);
	else if (runs && time > 0ns)
		next = std::min(next, now + (time - 1ns) % step + 1ns);
	return lay_out({{candidate}}, *field_, alignment(value()));
}

Duration Digits::blink_period() const
{
	const Update &value = state_.value;

	if (!value.blink_mask && !value.blink_colon.has_value())
		return milliseconds(value.blink_ms.value_or(0));
	if (!value.blink_mask.value_or(0) && !value.blink_colon.value_or(false))
		return 0ns;
	return milliseconds(value.blink_ms.value_or(default_blink.count()));
}

/* A clock blinks in step with its seconds. */
bool Digits::is_dark(Duration period, const Blink &blink, Now now, Time &next) const
{
	if (value().clock && !blink.restarted_since(state_.set))
		return !Rhythm(period).is_on(now.wall.time_since_epoch(), now.steady, next);
	return blink.is_dark(period, now.steady, next);
}

Picture Digits::picture(Now now, const Blink &blink, Time &next) const
{
	const bool changes = value().clock || value().has_timer() || value().frames;
	/* As on an oven after a power cut. */
	const bool is_unset_clock = value().clock && !now.is_wall_set;
	const Duration period = is_unset_clock ? default_blink : blink_period();
	Layout shown = changes ? layout(now, next) : layout_;

	if (const std::optional<Window> window = shown.scroll)
		shown = scrolled(shown, *window, field_->width(),
				 step_at(now.steady - state_.started, scroll_step(value()),
					 steps_in_round(shown), now.steady, next));
	if (period > 0ns && is_dark(period, blink, now, next))
		darken(shown, value(), is_unset_clock, *field_);
	if (label_)
		add_label(shown.picture, *label_);
	return std::move(shown.picture);
}

/* A text that fits stays as long as one pass would last. A timer stays for good. */
Time Digits::end_of_passes(uint64_t passes) const
{
	if (!passes || value().has_timer())
		return never;

	const Duration step = scroll_step(value());
	const uint64_t rounds = layout_.scroll ? passes - 1 : 0;
	const uint64_t steps = rounds * steps_in_round(layout_) + steps_in_pass(layout_);

	if (std::cmp_greater_equal(steps, (never - state_.passes_from) / step))
		return never;
	return state_.passes_from + step * static_cast<int64_t>(steps);
}

Duration Digits::pass_time(Now now) const
{
	Time unused = never;
	const Layout today = value().clock ? layout(now, unused) : layout_;

	return today.scroll ? times(steps_in_pass(today), scroll_step(value())) : 0ns;
}

Duration Digits::timer(Time now) const
{
	const Duration run = std::min(now, state_.paused_at) - state_.started;

	if (const std::optional<uint64_t> &length = value().countdown_ms)
		return state_.finished ? 0ns : std::max(milliseconds(*length) - run, 0ns);
	return milliseconds(value().elapsed_ms.value_or(0)) + run;
}

void Digits::set_paused(bool paused, Time now)
{
	const Time stopped = std::min(std::max(now, state_.started), state_.paused_at);

	if (!paused)
		state_.started += std::max(now - stopped, 0ns);
	state_.paused_at = paused ? stopped : never;
}

/* `set` stays, since it tells this timer from others. */
void Digits::skip(Duration time)
{
	for (Time *instant : {&state_.started, &state_.passes_from, &state_.paused_at})
		*instant = moved(*instant, -time);
	state_.expires = moved(state_.expires, -time);
}

Time Digits::countdown_end() const
{
	const std::optional<uint64_t> &length = value().countdown_ms;

	if (!length || state_.finished)
		return never;

	const Time end = state_.started + milliseconds(*length);

	return state_.paused_at < end ? never : end;
}

} // namespace segmentd
