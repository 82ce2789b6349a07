// SPDX-License-Identifier: MIT
#pragma once

#include "lib/board/board.h"

namespace segmentd {

/* A board file for the text of an OpenVFD vfd.conf, or a FileError that says why not. */
std::string import_openvfd(std::string_view text, const std::string &path);

} // namespace segmentd
