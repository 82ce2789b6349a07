// SPDX-License-Identifier: MIT
/* Files in the daemon's configuration that are taken back, unless they are kept. */
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace segmentd::cli {

class ConfigChange {
public:
	explicit ConfigChange(const std::string &config_path);
	ConfigChange(const ConfigChange &) = delete;
	ConfigChange &operator=(const ConfigChange &) = delete;
	~ConfigChange() { take_back(); }

	std::filesystem::path panel_path(const std::string &name) const;
	std::filesystem::path board_path(const std::string &name) const;
	static bool may_write(const std::filesystem::path &path);

	/* So that the daemon's user can read it, whatever the umask. Throws std::system_error. */
	void put(const std::filesystem::path &path, const std::string &text);
	/* Moves it to a free name that the daemon does not read, and returns that. */
	std::filesystem::path set_aside(const std::filesystem::path &path);
	void keep();
	/* True if there was something to take back. */
	bool take_back() noexcept;

private:
	std::filesystem::path folder_;
	/* The bytes that were there, if any. */
	std::map<std::filesystem::path, std::optional<std::string>> earlier_;
	/* Where each file that was set aside is now. */
	std::map<std::filesystem::path, std::filesystem::path> moved_;
	std::vector<std::filesystem::path> new_folders_;
};

} // namespace segmentd::cli
