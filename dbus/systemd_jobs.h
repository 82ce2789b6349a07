// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/panel.h"
#include "lib/client/connection.h"

namespace segmentd::bus {

/* Asks systemd what it is doing, now that it has told the daemon to stop. */
StopReason ask_stop_reason(sdbus::IConnection &connection);

} // namespace segmentd::bus
