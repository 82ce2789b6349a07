// SPDX-License-Identifier: MIT
#include "status/alert_turns.h"

#include <algorithm>
#include <set>

namespace segmentd::status {

constexpr Duration turn_time = 3s;
/* Ten seconds, and the one within which the daemon tells of no further key. */
constexpr Duration quiet_after_touch = 11s;
constexpr Time before_all(-century);

Time AlertTurns::due(const Alert &alert, const Use &use) const
{
	if (alert.stays())
		return before_all;
	return std::max(next_passing_, use.last_touch.value_or(before_all) + quiet_after_touch);
}

void AlertTurns::prolong(Duration pass_time)
{
	turn_ends_ = std::max(turn_ends_, turn_began_ + pass_time);
	/* Together, those that pass by take three seconds in ten. */
	if (is_passing_turn_)
		next_passing_ = turn_began_ + (turn_ends_ - turn_began_) * 10 / 3;
}

const Alert *AlertTurns::longest_waiting(const std::vector<const Alert *> &alerts) const
{
	const auto last_turn = [this](const Alert *alert) { return turns_.at(alert->name); };

	return alerts.empty() ? nullptr : std::ranges::min(alerts, {}, last_turn);
}

const Alert *AlertTurns::pick(const std::vector<const Alert *> &raised, const Use &use, Time now)
{
	const bool has_passing = !std::ranges::all_of(raised, &Alert::stays);
	const bool is_asking = has_passing && use.has_question();
	const bool is_in_use =
		is_asking || now < use.last_touch.value_or(before_all) + quiet_after_touch;
	std::vector<const Alert *> ready;

	for (const Alert *alert : raised)
		if (alert->name == showing_ && now < turn_ends_ && (alert->stays() || !is_in_use))
			return alert;
	for (const Alert *alert : raised)
		if (now >= due(*alert, use) && (alert->stays() || !is_asking))
			ready.push_back(alert);
	showing_.clear();
	return longest_waiting(ready);
}

const Alert *AlertTurns::choose(std::vector<const Alert *> raised, const Use &use, Time now)
{
	std::vector<const Alert *> newcomers;
	std::set<std::string_view> names;

	if (std::ranges::any_of(raised, &Alert::is_urgent))
		std::erase_if(raised, std::not_fn(&Alert::is_urgent));
	for (const Alert *alert : raised)
		names.insert(alert->name);
	std::erase_if(turns_, [&](const auto &turn) { return !names.contains(turn.first); });
	for (const Alert *alert : raised)
		if (turns_.try_emplace(alert->name, before_all).second && alert->stays())
			newcomers.push_back(alert);

	/* A new one that stays does not wait for the end of a turn. */
	const Alert *chosen = newcomers.empty() ? pick(raised, use, now) : newcomers.front();

	if (chosen && std::exchange(showing_, chosen->name) != chosen->name) {
		turns_[chosen->name] = turn_began_ = now;
		turn_ends_ = now;
		is_passing_turn_ = !chosen->stays();
		prolong(turn_time);
	}
	deadline_ = chosen && (raised.size() > 1 || !chosen->stays()) ? turn_ends_ : never;
	for (const Alert *alert : raised)
		if (!chosen && due(*alert, use) > now)
			deadline_ = std::min(deadline_, due(*alert, use));
	return chosen;
}

} // namespace segmentd::status
