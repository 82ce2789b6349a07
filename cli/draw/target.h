// SPDX-License-Identifier: MIT
#pragma once

#include "cli/common/context.h"

namespace segmentd::cli {

/* The content that the command line names: the panel's own, or a named layer's. */
class Target {
public:
	Target(Client &client, const Context &context, PanelInfo panel);

	const PanelInfo &panel() const { return panel_; }
	const std::string &path() const { return path_; }
	/* The named one, or else the first; empty if there are none. */
	std::string field() const;

	/* A panel with no buzzer gets all but the sound. */
	void draw(Update update);
	/* Waits for the chip. Throws if the update needs a part or a disk that has a fault. */
	void confirm(const Update &update);
	/* It waits for the chip too. */
	void clear();

private:
	void check_keys() const;
	void draw_on_layer(const Update &update);
	void close_layer(const std::string &name);
	void take_keys();
	void remember();

	Client &client_;
	const Context &context_;
	const PanelInfo panel_;
	std::string path_;
	/* Why the daemon has refused to remember the layer. */
	std::string not_remembered_;
	bool was_remembered_ = false;
};

} // namespace segmentd::cli
