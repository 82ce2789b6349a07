// SPDX-License-Identifier: MIT
#include "daemon/service/state_store.h"

#include <system_error>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/files/text_file.h"

namespace segmentd {

constexpr Duration save_period = 100ms;
constexpr Duration save_retry_period = 1s;

/* What a panel shows on trial, or cannot show for a broken board, must not replace its content. */
static bool is_itself(const Panel &panel)
{
	return panel.config().trial_owner.empty() && panel.config().broken.empty();
}

std::string StateStore::path(const std::string &panel) const
{
	return directory_ + "/" + panel + ".state";
}

std::optional<SavedPanel> StateStore::load(const std::string &panel, const Board &board) const
{
	if (directory_.empty() || access(path(panel).c_str(), F_OK) != 0)
		return std::nullopt;
	try {
		return parse_saved_panel(read_text_file(path(panel)), path(panel), board);
	} catch (const FileError &error) {
		log::warning("{}: ignoring its saved state: {}", panel, error.what());
		return std::nullopt;
	}
}

void StateStore::adopt(Panel &panel, Now now)
{
	if (!is_itself(panel))
		return;

	Entry &entry = entries_[panel.config().name];

	if (!entry.state)
		entry.state = load(panel.config().name, panel.board());
	if (entry.state)
		panel.restore(*entry.state, now);
	entry.revision.reset();
	entry.panel = &panel;
}

void StateStore::note_change(const Panel &panel)
{
	const auto entry = entries_.find(panel.config().name);

	if (entry != entries_.end() && entry->second.panel &&
	    entry->second.revision != panel.revision())
		unsaved_.insert(entry->first);
}

void StateStore::release(const Panel &panel)
{
	const auto entry = entries_.find(panel.config().name);

	if (entry == entries_.end() || !entry->second.panel)
		return;
	if (!save(entry->first, entry->second))
		unsaved_.insert(entry->first);
	entry->second.panel = nullptr;
}

void StateStore::forget(const std::string &panel)
{
	entries_.erase(panel);
	unsaved_.erase(panel);
	if (!directory_.empty())
		unlink(path(panel).c_str());
}

bool StateStore::save(const std::string &name, Entry &entry)
{
	try {
		if (entry.panel) {
			SavedPanel state = entry.panel->save();

			entry.revision = entry.panel->revision();
			entry.written &= entry.state == state;
			entry.state = std::move(state);
		}
		if (!entry.written && entry.state && !directory_.empty())
			replace_file(path(name), format_saved_panel(*entry.state));
	} catch (const std::exception &error) {
		if (!std::exchange(entry.failing, true))
			log::warning(
				"{}: its content will not survive a restart until this ends: {}",
				name, error.what());
		return false;
	}
	entry.failing = false;
	return entry.written = true;
}

Time StateStore::run(Time now)
{
	if (!unsaved_.empty() && now >= next_save_) {
		std::erase_if(unsaved_, [&](const std::string &name) {
			return save(name, entries_.at(name));
		});
		next_save_ = now + (unsaved_.empty() ? save_period : save_retry_period);
	}
	return unsaved_.empty() ? never : next_save_;
}

} // namespace segmentd
