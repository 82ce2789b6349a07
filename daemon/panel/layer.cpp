// SPDX-License-Identifier: MIT
#include "daemon/panel/layer.h"

#include "daemon/keys/focus.h"
#include "lib/update/grabs.h"

namespace segmentd {

Layer::Layer(Identity identity, int64_t priority, const Stack &stack,
	     std::function<void(const Layer &)> on_change)
	: name_(std::move(identity.name)), on_change_(std::move(on_change)), priority_(priority),
	  content_(stack.board(), stack.fields()), claim_{identity.id, std::move(identity.owner)},
	  dialogs_(content_, stack.hides_pins())
{
}

void Layer::note_change()
{
	revision_++;
	on_change_(*this);
}

/* Returns the named keys, and each chord and gesture that shares a contact with one. */
static std::set<std::string> with_relatives(const Names &names, const Board &board)
{
	const auto contacts_of = [&](const Key &key) {
		return (key.gesture ? *board.find_key(key.gesture->key) : key).positions;
	};
	std::set<KeyPosition> contacts;
	std::set<std::string> relatives;

	for (const std::string &name : names)
		for (const KeyPosition contact : contacts_of(*board.find_key(name)))
			contacts.insert(contact);
	for (const Key &key : board.keys)
		for (const KeyPosition contact : contacts_of(key))
			if (contacts.contains(contact))
				relatives.insert(key.name);
	return relatives;
}

void Layer::note_change_of_question()
{
	const Names keys = dialogs_.keys();
	const Names answering = dialogs_.answering_keys();

	claim_.question_keys = {keys.begin(), keys.end()};
	claim_.answering_keys = {answering.begin(), answering.end()};
	claim_.question_field = dialogs_.field();
	claim_.secret_keys.clear();
	if (dialogs_.is_secret())
		claim_.secret_keys = with_relatives(keys, content_.board());
	note_change();
}

void Layer::edit(const std::function<void(Content &)> &work)
{
	work(content_);
	has_expired_ = false;
	note_change();
}

void Layer::apply(const Update &update, Now now)
{
	edit([&](Content &content) { content.apply(update, now); });
}

void Layer::grab(const Names &keys)
{
	for (const std::string &grab : keys)
		if (const std::optional<std::string> key = key_of_grab(grab))
			require_key(content_.board(), *key);
	claim_.grabs = {keys.begin(), keys.end()};
	note_change();
}

void Layer::close_on(const Names &keys)
{
	for (const std::string &key : keys)
		require_key(content_.board(), key);
	claim_.closing_keys = {keys.begin(), keys.end()};
	note_change();
}

uint64_t Layer::ask(const QuestionSpec &spec, Now now)
{
	const uint64_t id = dialogs_.ask(spec, !name_.empty(), now);

	note_change_of_question();
	return id;
}

void Layer::keep()
{
	is_kept_ = true;
	note_change();
}

void Layer::remember()
{
	is_remembered_ = true;
	note_change();
}

void Layer::note_expiry()
{
	has_expired_ = true;
	note_change();
}

void Layer::cancel_question(uint64_t id, Now now)
{
	dialogs_.cancel(id, now);
	note_change_of_question();
}

void Layer::press(const std::string &key, bool is_repeat, Time time)
{
	dialogs_.press(key, is_repeat, time);
	note_change_of_question();
}

void Layer::follow_switch(const std::string &name, bool is_on, Now now)
{
	if (dialogs_.follow_switch(name, is_on, now))
		note_change_of_question();
}

std::optional<std::string> Layer::resume_questions(const SavedDialogs &saved, Now now)
{
	std::optional<std::string> cause = dialogs_.restore(saved, now);

	note_change_of_question();
	return cause;
}

std::vector<Ending> Layer::run(Now now)
{
	std::vector<Ending> endings;

	if (now.steady >= content_.next_ending(now)) {
		const bool loses_digits = content_.digits_expire_by(now.boot());

		endings = content_.finish(now);
		has_expired_ |= !content_.is_perceptible() ||
				(loses_digits && content_.marks().sound.value.empty());
		/* An expired alarm must not leave the panel locked, with no sign of why. */
		if (!name_.empty() && !content_.is_perceptible())
			claim_.grabs = claim_.closing_keys = {};
		note_change();
	}
	if (dialogs_.run(now))
		note_change_of_question();
	return endings;
}

Time Layer::deadline(Now now) const
{
	return std::min(content_.next_ending(now), dialogs_.deadline());
}

void Layer::skip(Duration time)
{
	content_.skip(time);
	dialogs_.skip(time);
	revision_++;
}

} // namespace segmentd
