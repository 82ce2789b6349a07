// SPDX-License-Identifier: MIT
#pragma once

#include "lib/files/value.h"

namespace segmentd {

Value parse_toml(std::string_view text, const std::string &path);
Value read_toml(const std::string &path);
/* Any UTF-8 text as a TOML string, quotes included. */
std::string toml_string(std::string_view text);

} // namespace segmentd
