// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <string>
#include <vector>

namespace segmentd {

/* Where this installation looks for its configuration. */
std::string default_config_path();
/* The *.toml files in a directory, sorted. One that does not exist has none. */
std::vector<std::string> toml_files_in(const std::string &directory);
/* Paths by board name: those in boards/ beside the configuration hide the installed ones. */
std::map<std::string, std::string> find_boards(const std::string &config_path);

} // namespace segmentd
