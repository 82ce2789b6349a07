// SPDX-License-Identifier: MIT
#include "daemon/keys/focus.h"

#include <algorithm>

#include <fmt/format.h>

#include "lib/base/refusal.h"

namespace segmentd {

/* So that the second tap of two cannot act on what the first has uncovered. */
constexpr Duration least_time_read = 500ms;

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

/* Of a layer with a question, only that counts. Of any other, one field will do. */
bool Focus::lies_on_top(const Claimant &claimant, Stack::View view, bool must_be_lit) const
{
	const bool asks = !claimant.claim.question_keys.empty();

	for (size_t field = 0; field < stack_.fields().size(); field++) {
		if ((asks && field != claimant.claim.question_field) ||
		    !claimant.content.digits(field))
			continue;
		if (stack_.top(field, view) == &claimant.content &&
		    (!must_be_lit || (is_lit_ && !stack_.is_lost(field))))
			return true;
	}
	return false;
}

Sight::State Focus::state_of(const Claimant &claimant) const
{
	if (claimant.claim.empty() || !shows(claimant, Stack::View::with_notice))
		return Sight::hidden;
	return shows(claimant, Stack::View::with_overlay) ? Sight::clear : Sight::under_hold_text;
}

/* A hold's text hides nothing from that hold, or it could never act. */
Stack::View Focus::view_for(const Key &key) const
{
	const bool is_that_hold =
		key.gesture && !key.gesture->taps && key.gesture->key == held_key_;

	return is_that_hold ? Stack::View::with_notice : Stack::View::with_overlay;
}

std::optional<Duration> Focus::time_read(const Claimant &claimant, const Key &key,
					 Time pressed) const
{
	return shows(claimant, view_for(key)) ? claimant.sight.time_read(pressed) : std::nullopt;
}

/* A question that another layer hides takes no keys. One that is merely unreadable drops them. */
bool Focus::asks_with(const Claimant &claimant, const Key &key) const
{
	const Claim &claim = claimant.claim;

	return claim.question_keys.contains(key.name) && !claim.closing_keys.contains(key.name) &&
	       !is_hidden_by_layer(claimant);
}

bool Focus::closes_on(const Claimant &claimant, const Key &key) const
{
	return claimant.claim.closing_keys.contains(key.name) &&
	       (!claimant.content.has_digits() || shows(claimant, view_for(key)));
}

const Focus::Claimant *Focus::holder_of(const Key &key,
					const std::vector<const Claimant *> &claimants) const
{
	const Claimant *highest = nullptr;

	for (const Claimant *claimant : claimants)
		if (claimant->claim.grabs_key(key.name) || closes_on(*claimant, key) ||
		    asks_with(*claimant, key) || claimant->claim.secret_keys.contains(key.name))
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
			now.is_secret =
				std::ranges::any_of(claimants, [&](const Claimant *claimant) {
					return claimant->claim.secret_keys.contains(key.name);
				});
			now.client = holder->claim.owner;
			if (now.is_question || now.is_secret || now.client.empty())
				now.client = nobody;
		}
		now.changes += now != target;
		target = now;
	}
}

void Focus::note_picture(bool is_lit, const Content *sounding, Time now)
{
	sounding_ = sounding;
	if (std::exchange(is_lit_, is_lit) != is_lit)
		update();
	for (auto &[content, claimant] : claimants_) {
		const bool was_read = claimant.sight.time_read(now).has_value();

		/* A question's text changes only by the person's own keys. */
		if (!claimant.claim.closing_keys.empty() && claimant.claim.question_keys.empty())
			claimant.sight.follow_text(content->text(), now);
		claimant.sight.follow(state_of(claimant), now);
		if (was_read && !claimant.sight.time_read(now))
			claimant.was_uncovered_by_key = false;
	}
}

void Focus::note_closing()
{
	for (auto &[content, claimant] : claimants_)
		if (!claimant.claim.question_keys.empty() && state_of(claimant) == Sight::hidden)
			claimant.was_uncovered_by_key = true;
}

void Focus::skip(Duration time)
{
	for (auto &[content, claimant] : claimants_)
		claimant.sight.skip(time);
}

bool Focus::has_question() const
{
	return std::ranges::any_of(claimants_, [](const auto &entry) {
		return !entry.second.claim.question_keys.empty();
	});
}

bool Focus::question_appears(const Content &content, Time now) const
{
	const Claimant &claimant = claimants_.at(&content);

	return !claimant.claim.question_keys.empty() && claimant.sight.time_read(now) == 0ns;
}

KeyTarget Focus::target(const std::string &key) const
{
	const auto found = targets_.find(key);

	return found == targets_.end() ? KeyTarget() : found->second;
}

const Focus::Claimant *Focus::silenced_by(const Key &key) const
{
	const auto found = claimants_.find(sounding_);

	if (found == claimants_.end() || !found->second.claim.closing_keys.contains(key.name))
		return nullptr;
	return &found->second;
}

KeyEffect Focus::effect_of(const Key &key, Time pressed, bool is_meant) const
{
	const Claimant *holder = holder_of(key, claimants_in_order());
	const Claimant *sounding = silenced_by(key);

	if (holder && closes_on(*holder, key)) {
		const bool is_read =
			!holder->content.has_digits() ||
			time_read(*holder, key, pressed).value_or(0ns) >= least_time_read;

		if (is_meant && holder->sight.text_age(pressed) >= least_time_read)
			return {is_read ? KeyEffect::closes : KeyEffect::none, holder->claim.layer,
				true};
		return {sounding ? KeyEffect::silences : KeyEffect::none,
			sounding ? sounding->claim.layer : 0, true};
	}
	/* Whoever hears a sound must be able to end it, even if nobody can read its digits. */
	if (!sounding || closes_on(*sounding, key))
		return {};
	return {KeyEffect::silences, sounding->claim.layer, !is_hidden_by_layer(*sounding)};
}

uint64_t Focus::question_for(const Key &key, Time pressed) const
{
	const Claimant *holder = holder_of(key, claimants_in_order());

	if (!holder || !asks_with(*holder, key) ||
	    stack_.has_segments_over(holder->content, holder->claim.question_field))
		return 0;

	const std::optional<Duration> read = time_read(*holder, key, pressed);
	const Duration needed = holder->was_uncovered_by_key ? least_time_read : 0ns;

	if (!read || (holder->claim.answering_keys.contains(key.name) && *read < needed))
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
