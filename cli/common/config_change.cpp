// SPDX-License-Identifier: MIT
#include "cli/common/config_change.h"

#include <fstream>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/prompt.h"
#include "lib/base/strings.h"
#include "lib/files/text_file.h"

namespace segmentd::cli {

namespace fs = std::filesystem;

ConfigChange::ConfigChange(const std::string &config_path)
	: folder_(fs::absolute(config_path).parent_path())
{
}

fs::path ConfigChange::panel_path(const std::string &name) const
{
	return folder_ / "conf.d" / (name + ".toml");
}

fs::path ConfigChange::board_path(const std::string &name) const
{
	return folder_ / "boards" / (name + ".toml");
}

bool ConfigChange::may_write(const fs::path &path)
{
	const fs::path folder = path.parent_path();

	return access(folder.c_str(), W_OK) == 0 ||
	       (errno == ENOENT && folder != path && may_write(folder));
}

void ConfigChange::put(const fs::path &path, const std::string &text)
{
	umask(022);
	if (fs::create_directories(path.parent_path()))
		new_folders_.push_back(path.parent_path());
	if (const auto [entry, added] = earlier_.try_emplace(path); added && fs::exists(path)) {
		std::ifstream file(path, std::ios::binary);

		if (!file) {
			earlier_.erase(entry);
			throw std::system_error(errno, std::generic_category(),
						"cannot read " + path.string());
		}
		entry->second.emplace(std::istreambuf_iterator<char>(file),
				      std::istreambuf_iterator<char>());
	}
	replace_file(path, text);
}

fs::path ConfigChange::set_aside(const fs::path &path)
{
	fs::path aside = path.string() + ".removed";

	for (unsigned number = 2; fs::exists(fs::symlink_status(aside)); number++)
		aside = path.string() + ".removed" + std::to_string(number);
	fs::rename(path, aside);
	return moved_[path] = aside;
}

void ConfigChange::keep()
{
	earlier_.clear();
	moved_.clear();
	new_folders_.clear();
}

bool ConfigChange::take_back() noexcept
{
	const bool any = !earlier_.empty() || !moved_.empty();

	for (const auto &[path, aside] : moved_)
		if (std::rename(aside.c_str(), path.c_str()) != 0)
			Prompt::say(printable("cannot move " + aside.string() + " back"));
	for (const auto &[path, text] : earlier_) {
		try {
			text ? replace_file(path, *text) : void(fs::remove(path));
		} catch (const std::system_error &error) {
			Prompt::say(printable("cannot take back " + path.string() + ": " +
					      error.what()));
		}
	}
	for (const fs::path &folder : new_folders_)
		rmdir(folder.c_str());
	keep();
	return any;
}

} // namespace segmentd::cli
