// SPDX-License-Identifier: MIT
#pragma once

#include "cli/commands.h"

namespace segmentd::cli {

/* A layer that grabs keys, and is opened again after a restart or a reload has closed it. */
class KeptLayer {
public:
	/* Returns the keys to grab, or throws if the panel does not suit. */
	using Prepare = std::function<Names(const PanelInfo &)>;

	KeptLayer(Client &client, const Context &context, Prepare prepare);

	const std::string &path() const { return path_; }
	void open();
	/* Call it after each wait. True if the layer is a new one, with nothing drawn on it. */
	bool reopen_if_lost();
	/* The key is this panel's, and moved while the layer was open. */
	bool was_there_for(const HeardKey &key) const;
	/* Makes calls that can be left unmade while the daemon or the panel is away. */
	static void unless_gone(const std::function<void()> &calls);

private:
	Client &client_;
	const int32_t priority_;
	const Prepare prepare_;
	std::string panel_;
	std::string path_;
	Time opened_ = never;
};

} // namespace segmentd::cli
