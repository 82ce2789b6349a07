// SPDX-License-Identifier: MIT
#include "daemon/questions/dialog.h"

#include <algorithm>

#include <fmt/format.h>

#include "daemon/display/stack.h"

namespace segmentd {

constexpr Duration label_time = 1s;
constexpr Duration lingering_time = 1s;
constexpr size_t most_held_back = 1024;
/* Detents that follow each other sooner than this are a fast turn. */
constexpr Duration fast_detent = 70ms;

Dialog::Dialog(const QuestionSpec &spec, const Board &board, Time now)
	: board_(board), state_{spec}, question_(make_question(spec)),
	  roles_(assign_roles(spec, board))
{
	if (spec.timeout_ms > uint64_t{century / 1ms})
		throw Nonsense("`timeout_ms` is over a century");
	fit();
	restart_timeout(now);
	if (!spec.label.value_or("").empty() && !label_fits_)
		state_.label_ends = now + std::max(label_time, label_pass_time());
}

Dialog::Dialog(const DialogState &state, const Board &board)
	: board_(board), state_(state), question_(make_question(state.spec)),
	  roles_(assign_roles(state.spec, board))
{
	fit();
	/* An earlier release has saved even that of a PIN. */
	if (!is_secret())
		question_->resume(state.progress);
}

DialogState Dialog::state() const
{
	DialogState state = state_;

	state.progress = question_->progress();
	return state;
}

Names Dialog::answering_keys() const
{
	Names keys;

	for (const auto &[key, role] : roles_)
		if (role.may_end_it())
			keys.push_back(key);
	return keys;
}

static void require_part(const char *kind, const char *kinds, const std::string &name,
			 const Names &known)
{
	if (!std::ranges::count(known, name))
		throw Unfit("there is no " + std::string(kind) + " " + quote(name) + "; the " +
			    kinds + " are " + join(known));
}

void Dialog::fit()
{
	for (const std::string &name : state_.spec.cancel_on.value_or(Names()))
		require_part("switch", "switches", name, names_of(board_.switches));
	if (const std::optional<std::string> &name = icon())
		require_part("icon", "icons", *name, names_of(board_.icons));
	field_ = state_.spec.field;
	if (!field_ && !board_.fields.empty())
		field_ = board_.fields.front().name;
	question_->fit(preview_);
	label_fits_ = state_.spec.label && has_room_for_label();
}

std::string Dialog::preview(Update digits) const
{
	digits.field = field_;

	std::string lines = segmentd::preview(board_, digits, {Time(), WallTime()});

	for (const FieldSpan &field : board_.fields) {
		if (field.name == field_)
			break;
		lines.erase(0, lines.find('\n') + 1);
	}
	return lines.substr(0, lines.find('\n'));
}

Duration Dialog::label_pass_time() const
{
	const Now any_time{Time(), WallTime()};

	return Digits(begun({.text = state_.spec.label}, {}), place(), any_time)
		.pass_time(any_time);
}

/* It goes by the segments, since an S looks like a 5. */
bool Dialog::label_ends_like_a_number() const
{
	const auto last_cell = [this](const std::string &text) {
		const Cells cells =
			lay_out(text_candidates(text), place(), Align::right).picture.cells;

		return cells.empty() ? Cell() : cells.back();
	};
	const Cell last = last_cell(state_.spec.label.value_or(""));

	return (last & point) ||
	       std::ranges::any_of(std::string_view("0123456789I-"), [&](char numeral) {
		       return last && last == last_cell({numeral});
	       });
}

bool Dialog::has_room_for_label() const
{
	const auto blanks = [](const std::string &line) {
		return std::min(line.find_first_not_of(' '), line.size());
	};
	/* Standing right, a text leaves blank the digits that it does not need. */
	const size_t width = blanks(preview({.text = ""}));
	const size_t needed =
		width - blanks(preview({.text = state_.spec.label, .align = "right"}));
	const bool could_run_in = label_ends_like_a_number();

	return std::ranges::all_of(question_->samples(preview_), [&](Update sample) {
		sample.align = "right";

		const std::string line = preview(sample);
		const bool needs_gap =
			could_run_in && line.find_first_of("0123456789") == blanks(line);

		return blanks(line) >= needed + needs_gap;
	});
}

Update Dialog::digits() const
{
	if (shows_label_alone())
		return {.field = field_, .text = state_.spec.label};

	Update update = question_->digits(preview_);

	update.field = field_;
	if (!label().empty())
		update.align = "right";
	update.blink_ms = outcome() == Outcome::open ? default_blink / 1ms : 0;
	update.blink_restart = true;
	return update;
}

void Dialog::restart_timeout(Time now)
{
	if (const uint64_t ms = state_.spec.timeout_ms.value_or(0))
		state_.times_out = now + std::chrono::milliseconds(ms);
}

unsigned Dialog::haste_of(const std::string &key, bool is_repeat, Time time)
{
	const bool turns_fast = state_.spec.accelerate == true && key == last_key_ &&
				board_.find_key(key)->is_detent && time - last_press_ < fast_detent;

	last_key_ = key;
	last_press_ = time;
	return haste_ = is_repeat || turns_fast ? haste_ + 1 : 0;
}

void Dialog::end(Outcome outcome, Time lingers_until)
{
	if (state_.outcome == Outcome::open)
		state_.outcome = outcome;
	state_.lingers_until = lingers_until;
	state_.times_out = state_.label_ends = never;
	state_.held_back.clear();
}

void Dialog::act(KeyRole role, unsigned haste, Time time)
{
	switch (role.kind) {
	case KeyRole::up:
		return question_->step(1, haste);
	case KeyRole::down:
		return question_->step(-1, haste);
	case KeyRole::numeral:
		return question_->type(role.digit);
	case KeyRole::ok:
		if (question_->confirm())
			end(Outcome::ok, time + lingering_time);
		return;
	case KeyRole::erase:
		question_->erase();
		return;
	case KeyRole::erase_or_back:
		if (question_->erase())
			return;
		[[fallthrough]];
	case KeyRole::back:
		end(Outcome::back, time + lingering_time);
	}
}

void Dialog::press(const std::string &key, bool is_repeat, Time time)
{
	const KeyRole role = roles_.at(key);

	if (is_repeat && role.kind != KeyRole::up && role.kind != KeyRole::down)
		return;
	if (outcome() != Outcome::open) {
		if (role.changes_value() && state_.held_back.size() < most_held_back)
			state_.held_back.push_back(key);
		return;
	}
	restart_timeout(time);
	/* A key on the label only brings the value, which nobody has seen yet. */
	if (std::exchange(state_.label_ends, never) == never)
		act(role, haste_of(key, is_repeat, time), time);
}

void Dialog::inherit(const std::string &key)
{
	if (!roles_.contains(key) || !roles_.at(key).changes_value())
		return;
	state_.label_ends = never;
	act(roles_.at(key), 0, {});
}

bool Dialog::follow_switch(const std::string &name, bool is_on)
{
	std::set<std::string> &same = is_on ? state_.switches_on : state_.switches_off;
	const std::set<std::string> &other = is_on ? state_.switches_off : state_.switches_on;

	if (outcome() != Outcome::open ||
	    !std::ranges::count(state_.spec.cancel_on.value_or(Names()), name))
		return false;
	if (!other.contains(name))
		return same.insert(name).second;
	end(Outcome::cancelled, never);
	return true;
}

Time Dialog::deadline() const
{
	return std::min({state_.times_out, state_.label_ends, state_.lingers_until});
}

bool Dialog::advance(Time now)
{
	if (now < deadline())
		return false;
	state_.label_ends = never;
	if (now >= deadline())
		end(Outcome::timeout, never);
	return true;
}

void Dialog::skip(Duration time)
{
	for (Time *instant : {&state_.times_out, &state_.label_ends, &state_.lingers_until})
		*instant = moved(*instant, -time);
}

} // namespace segmentd
