// SPDX-License-Identifier: MIT
/* The little that is needed of systemd's D-Bus API. */
#pragma once

#include "lib/client/connection.h"

namespace segmentd::bus {

constexpr const char *systemd_name = "org.freedesktop.systemd1";

/*
 * The path that a unit's signals come from, which for an alias is that of its main name. It is
 * empty while the unit is not loaded. A name with no suffix is a service's. Also subscribes to the
 * signals.
 */
std::string find_unit(sdbus::IConnection &connection, const std::string &unit);
/* False if systemd does not answer. */
bool is_active(sdbus::IConnection &connection, const std::string &unit_path);

} // namespace segmentd::bus
