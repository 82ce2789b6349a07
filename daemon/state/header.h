// SPDX-License-Identifier: MIT
/* The first two lines of each file of state: a checksum of the rest, and the format's version. */
#pragma once

#include "lib/files/value.h"

namespace segmentd {

/* Puts the line in front by which a damaged file is known. */
std::string with_checksum(const std::string &text);

/* Both throw FileError. */
unsigned read_version(const Settings &settings, unsigned newest);
void require_checksum(std::string_view text, const Settings &settings);

} // namespace segmentd
