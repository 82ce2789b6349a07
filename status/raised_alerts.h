// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "status/alert.h"
#include "status/condition_watch.h"
#include "status/runtime_file.h"

namespace segmentd::status {

/* Knows which of one panel's alerts are raised: their conditions hold, and nobody has answered. */
class RaisedAlerts {
public:
	/* With a directory, what holds and what is answered outlives this service there. */
	RaisedAlerts(std::string panel, const std::string &directory, MakeProbe make_probe);

	/* An alert of the same name and subject goes on as it was. */
	void configure(const std::vector<Alert> &alerts, Time now);
	/* Returns its next deadline. */
	Time run(Now now, bool news);
	/* In the order of the file. They last until the next configure(). */
	std::vector<const Alert *> raised() const;
	void answer(const std::string &name);
	/* Takes one that is raised. Returns it as it shows: with no sound, once it is silenced. */
	Alert begin_turn(Alert alert);
	/* A key has ended this one's sound. That also goes for the others that have been heard. */
	void silence(const std::string &name);

private:
	struct State {
		std::string subject{};
		Evaluator::Verdict verdict{};
		bool is_answered = false;
		/* As day_of(). */
		unsigned day = 0;
		bool has_had_turn = false;
		bool is_silenced = false;

		bool operator==(const State &) const = default;
	};

	struct Entry {
		Alert alert;
		ConditionWatch watch;
		/* What held before a restart waits so long for a look, or it would flash. */
		Time doubted_until{};
	};

	bool follow(const Entry &entry, WallTime wall);
	void save();

	const std::string panel_;
	RuntimeFile file_;
	const MakeProbe make_probe_;
	std::list<Entry> entries_;
	/* By name, of those that hold. */
	std::map<std::string, State> states_;
};

} // namespace segmentd::status
