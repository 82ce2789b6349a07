// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/service/service.h"

namespace segmentd {

/* The service on the bus. Only the thread that made it may use it. */
class Server {
public:
	/* Stops the service, which holds replies and objects that need the connection. */
	virtual ~Server() = default;

	/* Throws if another process has the name, before any line has been touched. */
	static std::unique_ptr<Server> connect(Service &service, bool session);

	/* The panels appear only then, so that those who filter on the name hear of them. */
	virtual void take_name() = 0;
	virtual bool is_stalled() const = 0;
	/* After SIGTERM. It may wait two seconds for systemd. */
	virtual StopReason ask_stop_reason() = 0;
	/* Sends the signals that are due, and returns when more will be. */
	virtual Time announce(Time now) = 0;
	/* Waits for the bus, the other descriptors or the deadline, and handles at most one
	 * message. */
	virtual void turn(std::span<pollfd> others, Time deadline) = 0;
};

} // namespace segmentd
