// SPDX-License-Identifier: MIT
/* One field's pages, shown in turn. */
#pragma once

#include <functional>

#include "lib/text/timepiece.h"
#include "status/config.h"

namespace segmentd::status {

/* Before this the time cannot be right, as on a board with no RTC before NTP. */
constexpr WallTime earliest_wall = std::chrono::sys_days(std::chrono::year(2026) / 1 / 1);

/* What a page shows now; nothing if it has nothing to show. Throws FileError. */
std::optional<Update> read_page(const Page &page, Now now);

class Round {
public:
	/*
	 * Shows a page's digits, or forgets the field's for none. Returns how long they take to
	 * scroll by, or throws std::invalid_argument if the panel refuses them.
	 */
	using Show = std::function<Duration(const std::optional<Update> &)>;

	Round(std::string panel, std::vector<Page> pages, Show show);

	/* Returns when there will be more to do, unless the host has news before. */
	Time run(Now now, bool news);
	void step() { ends_ = {}; }

private:
	bool try_page(size_t index, Now now);
	void turn(Now now);

	std::string panel_;
	std::vector<Page> pages_;
	Show show_;
	/* Why each page was last skipped, so that it is logged once. */
	Names troubles_;
	size_t index_;
	std::optional<Update> shown_;
	Time ends_{};
	Time next_reading_ = never;
	Duration pass_{};
};

} // namespace segmentd::status
