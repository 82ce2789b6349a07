// SPDX-License-Identifier: MIT
/* Boards that clients are trying in place of the configured ones. */
#pragma once

#include "lib/config/config.h"

namespace segmentd {

class Trials {
public:
	/*
	 * Begins or replaces the owner's trial, or ends it if there is no text. Returns what the
	 * panel is to run with, or throws a Refusal.
	 */
	PanelConfig set(const PanelConfig &configured, const std::string &text,
			const std::string &owner);
	/* Returns the panels that they were on. */
	Names end_all_of(const std::string &owner);
	void end_all() { owners_.clear(); }

private:
	/* For each panel on trial, the unique name of the client that tries the board. */
	std::map<std::string, std::string> owners_;
};

} // namespace segmentd
