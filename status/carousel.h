// SPDX-License-Identifier: MIT
/* One field's pages, shown in turn. */
#pragma once

#include <functional>

#include "status/source.h"

namespace segmentd::status {

class Carousel {
public:
	/*
	 * Shows a page's digits, or forgets the field's for none. Returns how long they take to
	 * scroll by, or throws std::invalid_argument if the panel refuses them.
	 */
	using Show = std::function<Duration(const std::optional<Update> &)>;

	Carousel(std::string panel, const std::vector<Page> &pages, const PageInputs &inputs,
		 Show show);

	/* Returns when there will be more to do, unless the host or a worker has news before. */
	Time run(Now now, bool news);
	void step() { is_stepped_ = true; }

private:
	Time turn(Now now, bool news);
	bool try_page(size_t index, Now now);
	void show(const Update &update, Time now);
	void try_next_page(Time now);
	void begin_page(Time now);
	void show_nothing(Time now);

	std::string panel_;
	std::vector<Source> pages_;
	Show show_;
	/* Why each page was last skipped, so that it is logged once. */
	Names troubles_;
	size_t index_;
	/* In a turn, the pages that are left to try, with the present one. Otherwise 0. */
	size_t untried_ = 0;
	bool is_stepped_ = false;
	std::optional<Update> shown_;
	/* When its expiry has to be renewed. */
	BootTime renewal_ = for_good;
	Time ends_{};
	Time next_reading_ = never;
	Duration pass_{};
	/* When the text began to scroll, and how often a new text has prolonged the page. */
	Time pass_began_{};
	unsigned restarts_ = 0;
};

} // namespace segmentd::status
