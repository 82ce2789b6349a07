// SPDX-License-Identifier: MIT
#include "daemon/service/state_store.h"

#include <system_error>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/files/text_file.h"

namespace segmentd {

std::string StateStore::path(const std::string &panel) const
{
	return directory_ + "/" + panel + ".state";
}

std::optional<SavedPanel> StateStore::load(const std::string &panel)
{
	if (const auto found = known_.find(panel); found != known_.end())
		return found->second;
	if (directory_.empty() || access(path(panel).c_str(), F_OK) != 0)
		return std::nullopt;
	try {
		return parse_saved_panel(read_text_file(path(panel)), path(panel));
	} catch (const FileError &error) {
		log::warning("{}: ignoring its saved state: {}", panel, error.what());
		return std::nullopt;
	}
}

void StateStore::save(const std::string &panel, SavedPanel state)
{
	const auto found = known_.find(panel);

	if (found != known_.end() && found->second == state && !failing_)
		return;
	try {
		if (!directory_.empty())
			replace_file(path(panel), format_saved_panel(state));
		failing_ = false;
	} catch (const std::system_error &error) {
		if (!std::exchange(failing_, true))
			log::warning("{}: its content will not survive a restart: {}", panel,
				     error.what());
	}
	known_[panel] = std::move(state);
}

void StateStore::forget(const std::string &panel)
{
	known_.erase(panel);
	if (!directory_.empty())
		unlink(path(panel).c_str());
}

} // namespace segmentd
