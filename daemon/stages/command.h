// SPDX-License-Identifier: MIT
/* segmentd --stage, --show and --at-end, which draw one picture and exit. */
#pragma once

#include "daemon/stages/sender.h"
#include "lib/base/command_line.h"

namespace segmentd {

class StillCommand {
public:
	void declare(Command &line);
	/* Throws UsageError if its options do not go together. */
	bool is_chosen() const;
	/* Returns the exit status. */
	int run(const Config &config, SendOptions options) const;

private:
	std::optional<Stage> stage_;
	std::optional<std::string> text_;
	/* systemd's word for the machine's end. */
	std::string action_;
	std::optional<Duration> wait_;
	/* In seconds; 0 for none. */
	unsigned limit_ = 0;
};

} // namespace segmentd
