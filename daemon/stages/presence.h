// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "lib/base/descriptor.h"
#include "lib/config/config.h"

namespace segmentd {

/*
 * Tells a daemon and a stage with the same configuration of each other, for as long as it lives. It
 * is a shared lock on the configuration's folder, so it needs no writable file system. Each takes
 * its own before it looks for the other's, so at least one of them sees the other.
 */
class Presence {
public:
	enum Program { daemon, stage };

	Presence(const ConfigSource &source, Program own);

	bool sees(Program other) const;
	/* A stage takes some milliseconds, and holds the lines meanwhile. */
	void wait_for_stage() const;

private:
	std::optional<Descriptor> folder_;
	/* Each program has a byte from here on. */
	off_t first_byte_;
};

} // namespace segmentd
