// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <span>

#include "lib/client/compat.h"
#include "lib/client/names.h"
#include "protocol/clocks.h"

namespace segmentd::bus {

std::unique_ptr<sdbus::IConnection> connect(bool session);
std::unique_ptr<sdbus::IProxy> make_proxy(sdbus::IConnection &connection, const char *service,
					  const std::string &path);
/* The unique name behind a name; empty if it is not on the bus. */
std::string name_owner(sdbus::IConnection &connection, const std::string &name);
/* The bus's id, which is new after each start of the bus. */
std::string bus_id(sdbus::IConnection &connection);
std::vector<std::string> list_names(sdbus::IConnection &connection);
std::optional<uint32_t> process_of(sdbus::IConnection &connection, const std::string &name);
/* Waits for the bus, the other descriptors or the deadline. True if process_one() has work. */
bool wait(sdbus::IConnection &connection, std::span<pollfd> others, Time deadline);

} // namespace segmentd::bus
