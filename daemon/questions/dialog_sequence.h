// SPDX-License-Identifier: MIT
#pragma once
/* The questions of one layer, one after the other, and their answers. */

#include "daemon/display/content.h"
#include "daemon/questions/dialog.h"

namespace segmentd {

struct Answer {
	uint64_t id = 0;
	Outcome outcome = Outcome::cancelled;
	std::string value{};
	bool is_secret = false;

	bool operator==(const Answer &) const = default;
};

struct SavedDialogs {
	/* Of the newest question; 0 if there has been none. */
	uint64_t id = 0;
	std::optional<DialogState> dialog{};
	std::vector<Answer> answers{};

	bool operator==(const SavedDialogs &) const = default;
};

class DialogSequence {
public:
	/* The questions show on this content. */
	DialogSequence(Content &content, bool hides_pins)
		: content_(content), hides_pins_(hides_pins)
	{
	}

	/*
	 * Returns the question's id, or throws a Refusal and changes nothing. Any client may have
	 * the answer of a public one.
	 */
	uint64_t ask(const QuestionSpec &spec, bool is_public, Now now);
	void press(const std::string &key, bool is_repeat, Time time);
	/* Only if that question still shows. With 0, whichever does. */
	void cancel(uint64_t id, Now now);
	/* These two return true if its question has changed. */
	bool follow_switch(const std::string &name, bool is_on, Now now);
	bool run(Now now);
	Time deadline() const { return dialog_ ? dialog_->deadline() : never; }
	void skip(Duration time);

	/* The keys of the question that is shown, and the index of its field. */
	Names keys() const { return dialog_ ? dialog_->keys() : Names(); }
	Names answering_keys() const { return dialog_ ? dialog_->answering_keys() : Names(); }
	size_t field() const;
	bool is_secret() const { return dialog_ && dialog_->is_secret(); }
	std::optional<std::string> icon() const { return dialog_ ? dialog_->icon() : std::nullopt; }
	/* The id of the question that is open; 0 if none is. */
	uint64_t asking() const;
	uint64_t newest() const { return id_; }
	/* Null if that question is open, unknown or too old. */
	const Answer *answer(uint64_t id) const;
	/* Each value that it has had since the last call. */
	Names take_steps() { return std::exchange(steps_, {}); }

	/* No part of a PIN is saved: an open one begins again, and a given one is cancelled. */
	SavedDialogs save() const;
	/* Returns why its question had to be cancelled, if it had to. */
	std::optional<std::string> restore(const SavedDialogs &saved, Now now);

private:
	bool has_digits() const;
	void note_answer(Outcome outcome, const std::string &value);
	void note_step(const std::optional<std::string> &before);
	void show(Now now);
	void drop_dialog(Now now);

	Content &content_;
	const bool hides_pins_;
	uint64_t id_ = 0;
	/* Null unless it is shown. */
	std::unique_ptr<Dialog> dialog_;
	std::vector<Answer> answers_;
	Names steps_;
};

} // namespace segmentd
