// SPDX-License-Identifier: MIT
#pragma once

#include <istream>

namespace segmentd {

/* Takes /proc/self/mountinfo. With no mount at all in it nothing is known, and that gives true. */
bool has_writable_disk(std::istream &mounts);

/* Syncs, and returns true if the machine may then be unplugged. It takes at most a second. */
bool secure_disks();

} // namespace segmentd
