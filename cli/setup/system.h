// SPDX-License-Identifier: MIT
#pragma once

#include <filesystem>

#include "lib/base/strings.h"

namespace segmentd::cli {

/* The file that is given, or else the daemon's, or else the default. */
std::string choose_config(bool session, const std::string &given);
/* Throws unless this user may write the file. */
void require_root_for(const std::filesystem::path &file, const std::string &command);
/* Runs systemctl, with no shell. True if it succeeds. */
bool systemctl(Names arguments);

} // namespace segmentd::cli
