// SPDX-License-Identifier: MIT
#include "lib/board/catalog.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "build_config.h"
#include "lib/base/strings.h"
#include "lib/files/text_file.h"

namespace segmentd {

namespace fs = std::filesystem;

std::string default_config_path()
{
	return SEGMENTD_CONFIG_DIR "/segmentd.toml";
}

std::vector<std::string> toml_files_in(const std::string &directory)
{
	std::vector<std::string> paths;
	std::error_code error;

	for (const auto &entry : fs::directory_iterator(directory, error)) {
		const std::string name = entry.path().filename();

		/* Editors leave hidden lock files beside the one that they have open. */
		if (lower(name).ends_with(".toml") && !name.starts_with('.'))
			paths.push_back(entry.path());
	}
	if (error && error != std::errc::no_such_file_or_directory)
		throw FileError(directory, 0, "cannot list it: " + error.message());
	std::ranges::sort(paths);
	return paths;
}

static fs::path shipped_boards()
{
	if (const char *chosen = std::getenv("SEGMENTD_BOARDS"))
		return chosen;

	std::error_code ignored;
	fs::path in_build_tree =
		fs::read_symlink("/proc/self/exe", ignored).parent_path() / "boards";

	if (in_build_tree.is_absolute() && fs::is_directory(in_build_tree, ignored))
		return in_build_tree;
	return SEGMENTD_BOARD_DIR;
}

std::map<std::string, std::string> find_boards(const std::string &config_path)
{
	std::map<std::string, std::string> boards;

	for (const fs::path &directory :
	     {fs::path(config_path).parent_path() / "boards", shipped_boards()})
		for (const std::string &path : toml_files_in(directory))
			boards.emplace(lower(fs::path(path).stem().string()), path);
	return boards;
}

} // namespace segmentd
