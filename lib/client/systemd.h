// SPDX-License-Identifier: MIT
/* The little that is needed of systemd's D-Bus API. */
#pragma once

#include "lib/client/connection.h"

namespace segmentd::bus {

constexpr const char *systemd_name = "org.freedesktop.systemd1";

/* A name with no suffix is a service's. */
std::string unit_path(const std::string &unit);
/* Also subscribes to systemd's signals. False if systemd does not answer. */
bool is_active(sdbus::IConnection &connection, const std::string &unit_path);

} // namespace segmentd::bus
