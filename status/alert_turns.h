// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "status/alert.h"

namespace segmentd::status {

/* Decides which of a panel's raised alerts shows. */
class AlertTurns {
public:
	/* What keeps away an alert that only passes by. */
	struct Use {
		std::optional<Time> last_touch{};
		std::function<bool()> has_question = [] { return false; };
	};

	/* Null for none. */
	const Alert *choose(std::vector<const Alert *> raised, const Use &use, Time now);
	/* A text that scrolls keeps its turn until it has passed. */
	void prolong(Duration pass_time);
	/* When the choice may change with no other news. */
	Time deadline() const { return deadline_; }

private:
	Time due(const Alert &alert, const Use &use) const;
	const Alert *longest_waiting(const std::vector<const Alert *> &alerts) const;
	const Alert *pick(const std::vector<const Alert *> &raised, const Use &use, Time now);

	/* For each alert that is raised, when its last turn began. */
	std::map<std::string, Time> turns_;
	std::string showing_;
	Time turn_began_{};
	Time turn_ends_{};
	bool is_passing_turn_ = false;
	/* When any alert that passes by may have the next turn. */
	Time next_passing_{-century};
	Time deadline_ = never;
};

} // namespace segmentd::status
