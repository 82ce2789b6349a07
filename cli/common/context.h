// SPDX-License-Identifier: MIT
#pragma once

#include "lib/base/command_line.h"
#include "lib/client/session.h"

namespace segmentd::cli {

/* The options that may stand before the command. */
struct Context {
	bool session = false;
	bool json = false;
	std::string panel;

	/* Where to draw. */
	std::optional<std::string> field;
	std::optional<std::string> layer;
	std::optional<int32_t> priority;

	/* What to draw. A command that draws adds its own options to the update. */
	Update update;
	std::optional<Names> grabs;
	std::optional<Names> closing_keys;
	bool remembers = false;
	/* Until the layer closes, or a countdown ends. */
	bool waits = false;

	bool has_something_to_draw() const
	{
		return update != Update() || grabs || closing_keys || remembers;
	}
};

/* For Command::takes(). The second is the heading of all these options. */
inline const Names place_options = {"--field", "--layer", "--priority"};
inline const Names drawing_options = {"Options for drawing"};

/* The exit status of a wait that timed out, as with timeout(1). */
constexpr int exit_timed_out = 124;
/* A person has left a question, or ended a countdown. */
constexpr int exit_backed_out = 2;

/* How long a command that is otherwise done waits for a daemon that is away. */
constexpr Duration longest_absence = 10s;

using Calls = std::function<void(Client &, const PanelInfo &)>;

/* Makes calls to the chosen panel, and returns once the chip has their result. */
void act(const Context &context, const Calls &calls);
/* Makes calls to the chosen panel, which must be simulated. It does not wait for the chip. */
void simulate(const Context &context, const Calls &calls);
/* Call it after a Sync. Throws unless what is `done` will also last through a power cut. */
void require_saved(Client &client, const PanelInfo &panel, const char *done);
void require_keys(const PanelInfo &panel, const Names &keys);
/* Throws the faults of those of these parts that have one. They are named as in PartFaults. */
void require_parts(Client &client, const PanelInfo &panel, const Names &parts);

} // namespace segmentd::cli
