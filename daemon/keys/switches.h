// SPDX-License-Identifier: MIT
#pragma once

#include <utility>

#include "daemon/keys/change.h"
#include "lib/board/board.h"

namespace segmentd {

enum class Level { unknown, off, on };

const char *level_name(Level level);

struct SwitchChange {
	const Key *input;
	Level level;
	Time time;
};

/* The levels of a panel's switches. They bypass all that can hide a key. */
class Switches {
public:
	explicit Switches(const Board &board);

	/* Returns true if a person has moved one. */
	bool change(unsigned source, const KeyChange &change);
	/* While the system sleeps, all are unknown. */
	void suspend(bool suspended, Time now);

	std::map<std::string, std::string> levels() const;
	/* For each that can be read, whether it is on. */
	std::map<std::string, bool> known() const;
	std::vector<SwitchChange> take_changes() { return std::exchange(changes_, {}); }

private:
	struct State {
		const Key *input;
		Level read = Level::unknown;
		Level told = Level::unknown;
	};

	void tell(State &state, Time time);

	const Board &board_;
	std::vector<State> states_;
	std::vector<SwitchChange> changes_;
	bool suspended_ = false;
};

} // namespace segmentd
