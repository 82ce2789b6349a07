// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/display/stack.h"
#include "daemon/keys/claim.h"
#include "daemon/questions/dialog_sequence.h"

namespace segmentd {

/*
 * All that one client has on a panel: a content, keys and questions. Its parts can only be read.
 * Each method that changes one also reports that, so no change goes undrawn or unsaved.
 */
class Layer {
public:
	/* A layer has either an owner or a name. */
	struct Identity {
		uint64_t id = 0;
		std::string owner{};
		std::string name{};
	};

	Layer(Identity identity, int64_t priority, const Stack &stack,
	      std::function<void(const Layer &)> on_change);
	Layer(const Layer &) = delete;
	Layer &operator=(const Layer &) = delete;

	uint64_t id() const { return claim_.layer; }
	const std::string &owner() const { return claim_.owner; }
	const std::string &name() const { return name_; }
	int64_t priority() const { return priority_; }
	/* It lasts through restarts and reloads. A named layer always does. */
	bool is_kept() const { return is_kept_; }
	/* It also lasts through a power cut. */
	bool is_remembered() const { return is_remembered_; }
	const Content &content() const { return content_; }
	const Claim &claim() const { return claim_; }
	const DialogSequence &dialogs() const { return dialogs_; }
	/* The key that has closed it, if one has. */
	const std::string &closed_by() const { return closed_by_; }
	/* Since its last drawing, an expiry has ended its digits and its sound, or all it had. */
	bool has_expired() const { return has_expired_; }
	/* Counts its changes. */
	uint64_t revision() const { return revision_; }

	/* The next five throw a Refusal, and then change nothing. */
	void edit(const std::function<void(Content &)> &work);
	void apply(const Update &update, Now now);
	void grab(const Names &keys);
	void close_on(const Names &keys);
	/* Returns the question's id. */
	uint64_t ask(const QuestionSpec &spec, Now now);

	void keep();
	void remember();
	void note_expiry();
	void cancel_question(uint64_t id, Now now);
	/* Gives a key to its question. */
	void press(const std::string &key, bool is_repeat, Time time);
	void follow_switch(const std::string &name, bool is_on, Now now);
	/* Returns why the saved question had to be cancelled, if it had to. */
	std::optional<std::string> resume_questions(const SavedDialogs &saved, Now now);
	/* Each value that its questions have had since the last call. */
	Names take_steps() { return dialogs_.take_steps(); }

	/* Ends all whose time is up. Each ending is returned once. */
	std::vector<Ending> run(Now now);
	Time deadline(Now now) const;

private:
	/* It moves a layer within the stack, and closes it. */
	friend class Layers;

	/* Layers does these two to all of them at once, and sees to the picture itself. */
	void skip(Duration time);
	void restart_blink(Time now) { content_.restart_blink(now); }

	void note_change();
	void note_change_of_question();

	const std::string name_;
	const std::function<void(const Layer &)> on_change_;
	int64_t priority_;
	bool is_kept_ = !name_.empty();
	bool is_remembered_ = false;
	bool has_expired_ = false;
	Content content_;
	Claim claim_;
	DialogSequence dialogs_;
	std::string closed_by_;
	uint64_t revision_ = 0;
};

} // namespace segmentd
