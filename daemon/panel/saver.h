// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/reply.h"

namespace segmentd {

enum class Saving { layers, everything };

/* What a panel needs of whoever saves it. */
class Saver {
public:
	virtual ~Saver() = default;

	/* It is called before a client that has changed something gets its reply. */
	virtual void save(Saving saving) = 0;
	/* Replies once the disk has what this client has changed there, or has had its time. */
	virtual void sync(const std::string &client, const Reply &reply) = 0;
	/* Why nothing can be remembered; empty if it can. */
	virtual std::string obstacle() = 0;
};

} // namespace segmentd
