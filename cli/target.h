// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"

namespace segmentd::cli {

/* The content that the command line names: the panel's own, or a named layer's. */
class Target {
public:
	Target(Client &client, const Context &context, PanelInfo panel);

	const PanelInfo &panel() const { return panel_; }
	const std::string &path() const { return path_; }
	/* The named one, or else the first; empty if there are none. */
	std::string field() const;

	void draw(Update update);
	void clear();

private:
	Client &client_;
	const Context &context_;
	const PanelInfo panel_;
	std::string path_;
};

} // namespace segmentd::cli
