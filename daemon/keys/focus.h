// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/display/stack.h"
#include "daemon/keys/claim.h"
#include "daemon/keys/sight.h"

namespace segmentd {

/* No client has this name. */
constexpr const char *nobody = "nobody";

/* Who hears a key. It differs after each change of hands, even one back to the same client. */
struct KeyTarget {
	/* Empty for everyone. */
	std::string client{};
	uint64_t layer = 0;
	uint64_t changes = 0;
	/* A question on the layer takes the key, so no client hears it. */
	bool is_question = false;
	/* It may be a part of a PIN, so nobody may even learn that a key was pressed. */
	bool is_secret = false;

	bool operator==(const KeyTarget &) const = default;
};

/* What a press does to a layer. */
struct KeyEffect {
	enum Kind { none, closes, silences };

	Kind kind = none;
	uint64_t layer = 0;
	/* Nobody else hears the press. */
	bool is_spent = false;
};

/*
 * Decides who has each key: the highest layer in the stack that claims it, or else everyone. It
 * also decides what a key may do, since a key acts only on what a person has read.
 */
class Focus {
public:
	explicit Focus(const Stack &stack) : stack_(stack) {}

	/* A layer's content and its claim must last until remove(). */
	void add(const Content &content, const Claim &claim);
	void remove(const Content &content) { claimants_.erase(&content); }
	/* The key whose hold has a text on the stack; empty for none. */
	void set_held_key(std::string key) { held_key_ = std::move(key); }
	/* Call it after a change of a claim or of the stack. */
	void update();
	/* Call it for each new picture, with the content whose sound plays, if any does. */
	void note_picture(bool is_lit, const Content *sounding, Time now);
	/* Call it before a key closes a layer. */
	void note_closing();
	void skip(Duration time);

	/* A layer shows a question, hidden or not. */
	bool has_question() const;
	/* The picture of this moment is the first to show the question on this content. */
	bool question_appears(const Content &content, Time now) const;
	KeyTarget target(const std::string &key) const;
	/* A press that nobody may have meant closes nothing, but still ends a sound. */
	KeyEffect effect_of(const Key &key, Time pressed, bool is_meant = true) const;
	/* The id of the layer whose question may act on this press; else 0. */
	uint64_t question_for(const Key &key, Time pressed) const;

private:
	struct Claimant {
		const Content &content;
		const Claim &claim;
		Sight sight{};
		/* A key has closed what lay over it, and it has not been hidden again since. */
		bool was_uncovered_by_key = false;
	};

	/* From the lowest to the highest. */
	std::vector<const Claimant *> claimants_in_order() const;
	const Claimant *holder_of(const Key &key,
				  const std::vector<const Claimant *> &claimants) const;
	bool asks_with(const Claimant &claimant, const Key &key) const;
	bool closes_on(const Claimant &claimant, const Key &key) const;

	bool lies_on_top(const Claimant &claimant, Stack::View view, bool must_be_lit) const;
	bool shows(const Claimant &claimant, Stack::View view) const
	{
		return lies_on_top(claimant, view, true);
	}
	bool is_hidden_by_layer(const Claimant &claimant) const
	{
		return !lies_on_top(claimant, Stack::View::lasting, false);
	}
	/* Null unless a layer sounds that has this closing key. */
	const Claimant *silenced_by(const Key &key) const;
	Sight::State state_of(const Claimant &claimant) const;
	Stack::View view_for(const Key &key) const;
	std::optional<Duration> time_read(const Claimant &claimant, const Key &key,
					  Time pressed) const;

	const Stack &stack_;
	std::map<const Content *, Claimant> claimants_;
	/* Empty until a key is first claimed. */
	std::map<std::string, KeyTarget> targets_;
	std::string held_key_;
	bool is_lit_ = false;
	const Content *sounding_ = nullptr;
};

/* Throws a Refusal that lists the keys, if the board has none of this name. */
const Key &require_key(const Board &board, const std::string &name);

} // namespace segmentd
