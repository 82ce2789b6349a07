// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/display/stack.h"
#include "daemon/keys/claim.h"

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

	bool operator==(const KeyTarget &) const = default;
};

/* Decides who has each key: the highest layer in the stack that claims it, or else everyone. */
class Focus {
public:
	explicit Focus(const Stack &stack) : stack_(stack) {}

	/* A layer's content and its claim must last until remove(). */
	void add(const Content &content, const Claim &claim);
	void remove(const Content &content) { claimants_.erase(&content); }
	/* Call it after a change of a claim or of the stack. */
	void update();
	/* Call it for each new picture. */
	void note_picture(bool is_lit, Time now);
	void skip(Duration time);

	/* A layer shows a question, hidden or not. */
	bool has_question() const;
	KeyTarget target(const std::string &key) const;
	/* A key that closes a layer goes to nobody, whether or not it has done so yet. */
	bool is_closing_key(const Key &key) const;
	/* The id of the layer that this press closes; else 0. */
	uint64_t closed_by(const Key &key, Time pressed) const;
	/* The id of the layer whose question has this key, if a person can read it now; else 0. */
	uint64_t question_for(const Key &key) const;

private:
	struct Claimant {
		const Content &content;
		const Claim &claim;
		/* Since when a person can read its digits, if it has closing keys. */
		Time seen_since = never;
	};

	/* From the lowest to the highest. */
	std::vector<const Claimant *> claimants_in_order() const;
	const Claimant *holder_of(const Key &key,
				  const std::vector<const Claimant *> &claimants) const;
	bool asks_with(const Claimant &claimant, const Key &key) const;
	static bool closes_on(const Claimant &claimant, const Key &key);

	const Stack &stack_;
	std::map<const Content *, Claimant> claimants_;
	/* Empty until a key is first claimed. */
	std::map<std::string, KeyTarget> targets_;
	bool is_lit_ = false;
};

/* Throws a Refusal that lists the keys, if the board has none of this name. */
const Key &require_key(const Board &board, const std::string &name);

} // namespace segmentd
