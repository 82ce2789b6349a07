// SPDX-License-Identifier: MIT
#include "daemon/questions/dialog_sequence.h"

#include <algorithm>

#include "lib/update/split.h"

namespace segmentd {

constexpr size_t most_answers = 16;
constexpr size_t most_steps_waiting = 1024;

uint64_t DialogSequence::asking() const
{
	return answer(id_) ? 0 : id_;
}

const Answer *DialogSequence::answer(uint64_t id) const
{
	const auto found = std::ranges::find(answers_, id, &Answer::id);

	return found == answers_.end() ? nullptr : &*found;
}

void DialogSequence::note_answer(Outcome outcome, const std::string &value)
{
	if (outcome == Outcome::open || !asking())
		return;
	if (answers_.size() >= most_answers)
		answers_.erase(answers_.begin());
	answers_.push_back({id_, outcome, outcome == Outcome::ok ? value : "",
			    outcome == Outcome::ok && is_secret()});
}

void DialogSequence::note_step(const std::optional<std::string> &before)
{
	const std::optional<std::string> value = dialog_->value();

	if (!value || value == before || dialog_->is_secret())
		return;
	if (steps_.size() == most_steps_waiting)
		steps_.pop_back();
	steps_.push_back(*value);
}

size_t DialogSequence::field() const
{
	return dialog_ ? field_index(dialog_->field(), content_.fields()) : 0;
}

bool DialogSequence::has_digits() const
{
	const Digits *digits = content_.digits(field());

	return digits && digits->is_transient();
}

void DialogSequence::show(Now now)
{
	note_answer(dialog_->outcome(), dialog_->value().value_or(""));
	if (!dialog_->is_shown())
		return drop_dialog(now);
	content_.apply(dialog_->digits(), now);
	content_.make_transient(field(), dialog_->label(),
				hides_pins_ && is_secret() && !dialog_->shows_label_alone());
}

void DialogSequence::drop_dialog(Now now)
{

	note_answer(Outcome::cancelled, "");
	if (has_digits())
		content_.forget_digits(field(), now.steady);
	if (const std::optional<std::string> lit = icon())
		content_.apply({.forget = {"icon:" + *lit}}, now);
	dialog_.reset();
}

uint64_t DialogSequence::ask(const QuestionSpec &spec, bool is_public, Now now)
{
	auto dialog = std::make_unique<Dialog>(spec, content_.board(), now.steady);
	const std::optional<std::string> start = dialog->value();

	if (dialog->is_secret() && is_public)
		throw Nonsense(
			"anyone can have the answer of a named layer, so it cannot ask for a PIN");
	run(now);
	if (dialog_) {
		for (const std::string &key : dialog_->state().held_back)
			dialog->inherit(key);
		drop_dialog(now);
	}
	dialog_ = std::move(dialog);
	/* From the clock, so that a named layer that is opened anew does not use an id again. */
	id_ = std::max(id_ + 1, static_cast<uint64_t>(now.steady.time_since_epoch() / 1us));
	note_step(start);
	show(now);
	return id_;
}

void DialogSequence::press(const std::string &key, bool is_repeat, Time time)
{
	if (!dialog_)
		return;

	const std::optional<std::string> before = dialog_->value();

	dialog_->press(key, is_repeat, time);
	note_step(before);
	/* A question shows no clock, and sets no expiry. */
	show({time, WallTime()});
}

void DialogSequence::cancel(uint64_t id, Now now)
{
	if (dialog_ && (id == id_ || id == 0))
		drop_dialog(now);
}

bool DialogSequence::follow_switch(const std::string &name, bool is_on, Now now)
{
	if (!dialog_ || !dialog_->follow_switch(name, is_on))
		return false;
	if (!dialog_->is_shown())
		drop_dialog(now);
	return true;
}

bool DialogSequence::run(Now now)
{
	if (!dialog_)
		return false;
	if (!has_digits())
		drop_dialog(now);
	else if (dialog_->advance(now.steady))
		show(now);
	else
		return false;
	return true;
}

void DialogSequence::skip(Duration time)
{
	if (dialog_)
		dialog_->skip(time);
}

SavedDialogs DialogSequence::save() const
{
	SavedDialogs saved{id_, std::nullopt, answers_};

	for (Answer &answer : saved.answers)
		if (answer.is_secret)
			answer = {answer.id};
	/* Without its digits it is about to be cancelled, which restore() then does. */
	if (!dialog_ || !has_digits() || (is_secret() && !asking()))
		return saved;

	DialogState &state = saved.dialog.emplace(dialog_->state());

	state.shown_at = content_.digits(field())->state().set;
	if (is_secret())
		state.progress = {};
	return saved;
}

std::optional<std::string> DialogSequence::restore(const SavedDialogs &saved, Now now)
{
	id_ = saved.id;
	answers_ = saved.answers;
	try {
		if (saved.dialog) {
			dialog_ = std::make_unique<Dialog>(*saved.dialog, content_.board());
			show({std::min(saved.dialog->shown_at, now.steady), now.wall});
			return std::nullopt;
		}
	} catch (const Refusal &refusal) {
		note_answer(Outcome::cancelled, "");
		return refusal.what();
	}
	note_answer(Outcome::cancelled, "");
	return std::nullopt;
}

} // namespace segmentd
