// SPDX-License-Identifier: MIT
/* OpenVFD's settings, from a vfd.conf, a file of modprobe.d or a device tree's source. */
#pragma once

#include "lib/files/value.h"

namespace segmentd {

/* A table of lists, each under the name and in the order that vfd.conf has. Nothing is run. */
Value parse_openvfd_settings(std::string_view text, const std::string &path);

} // namespace segmentd
