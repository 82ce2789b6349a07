// SPDX-License-Identifier: MIT
#include "daemon/keys/focus.h"

#include <algorithm>

#include <fmt/format.h>

#include "lib/base/refusal.h"

namespace segmentd {

/* So that the second tap of two cannot close the next alarm unseen. */
constexpr Duration least_time_seen = 500ms;

void Focus::add(const Content &content, const Claim &claim)
{
	claimants_.emplace(&content, Claimant{content, claim});
}

std::vector<const Focus::Claimant *> Focus::claimants_in_order() const
{
	std::vector<const Claimant *> ordered;

	for (const Content *content : stack_.contents())
		if (const auto found = claimants_.find(content);
		    found != claimants_.end() && !found->second.claim.empty())
			ordered.push_back(&found->second);
	return ordered;
}

/* A question that another layer hides takes no keys. One under a notice still does. */
bool Focus::asks_with(const Claimant &claimant, const Key &key) const
{
	const Claim &claim = claimant.claim;

	return claim.question_keys.contains(key.name) && !claim.closing_keys.contains(key.name) &&
	       stack_.top(claim.question_field, Stack::View::lasting) == &claimant.content;
}

bool Focus::closes_on(const Claimant &claimant, const Key &key)
{
	return claimant.claim.closing_keys.contains(key.name);
}

const Focus::Claimant *Focus::holder_of(const Key &key,
					const std::vector<const Claimant *> &claimants) const
{
	const Claimant *highest = nullptr;

	for (const Claimant *claimant : claimants)
		if (claimant->claim.grabs_key(key.name) || closes_on(*claimant, key) ||
		    asks_with(*claimant, key))
			highest = claimant;
	return highest;
}

void Focus::update()
{
	const auto claims_nothing = [](const auto &entry) { return entry.second.claim.empty(); };

	if (targets_.empty() && std::ranges::all_of(claimants_, claims_nothing))
		return;

	const std::vector<const Claimant *> claimants = claimants_in_order();

	for (const Key &key : stack_.board().keys) {
		const Claimant *holder = holder_of(key, claimants);
		KeyTarget &target = targets_[key.name];
		KeyTarget now{.changes = target.changes};

		if (holder) {
			now.layer = holder->claim.layer;
			now.is_question = asks_with(*holder, key);
			now.client = holder->claim.owner;
			if (now.is_question || now.client.empty())
				now.client = nobody;
		}
		now.changes += now != target;
		target = now;
	}
}

/* A hold's text does not count, or a hold with a text could never close a layer. */
void Focus::note_picture(bool is_lit, Time now)
{
	is_lit_ = is_lit;
	for (auto &[content, claimant] : claimants_) {
		const size_t fields =
			claimant.claim.closing_keys.empty() ? 0 : stack_.fields().size();
		bool is_seen = false;

		for (size_t i = 0; i < fields; i++)
			is_seen |= is_lit && stack_.top(i, Stack::View::with_notice) == content &&
				   !stack_.is_lost(i);
		claimant.seen_since = is_seen ? std::min(claimant.seen_since, now) : never;
	}
}

void Focus::skip(Duration time)
{
	for (auto &[content, claimant] : claimants_)
		claimant.seen_since = moved(claimant.seen_since, -time);
}

bool Focus::has_question() const
{
	return std::ranges::any_of(claimants_, [](const auto &entry) {
		return !entry.second.claim.question_keys.empty();
	});
}

KeyTarget Focus::target(const std::string &key) const
{
	const auto found = targets_.find(key);

	return found == targets_.end() ? KeyTarget() : found->second;
}

bool Focus::is_closing_key(const Key &key) const
{
	const Claimant *holder = holder_of(key, claimants_in_order());

	return holder && closes_on(*holder, key);
}

uint64_t Focus::closed_by(const Key &key, Time pressed) const
{
	const Claimant *holder = holder_of(key, claimants_in_order());

	if (!holder || !closes_on(*holder, key))
		return 0;
	if (holder->content.has_digits() && pressed - least_time_seen < holder->seen_since)
		return 0;
	return holder->claim.layer;
}

uint64_t Focus::question_for(const Key &key) const
{
	const Claimant *holder = holder_of(key, claimants_in_order());

	if (!holder || !is_lit_ || !asks_with(*holder, key))
		return 0;

	const size_t field = holder->claim.question_field;
	/* A hold's own text must not stop that hold. */
	const Stack::View view = key.gesture ? Stack::View::with_notice : Stack::View::with_overlay;

	if (stack_.top(field, view) != &holder->content || stack_.is_lost(field) ||
	    stack_.has_segments_over(holder->content, field))
		return 0;
	return holder->claim.layer;
}

const Key &require_key(const Board &board, const std::string &name)
{
	if (const Key *key = board.find_key(name))
		return *key;
	if (std::ranges::count(board.switches, name, &Key::name))
		throw Refusal(Refusal::invalid_args, quote(name) + " is a switch, and not a key");
	throw Refusal(Refusal::invalid_args, fmt::format("there is no key {}; the keys are {}",
							 quote(name), join(names_of(board.keys))));
}

} // namespace segmentd
