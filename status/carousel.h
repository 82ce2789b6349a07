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

	Carousel(std::string panel, const std::vector<Page> &pages, Show show);

	/* Returns when there will be more to do, unless the host has news before. */
	Time run(Now now, bool news);
	void step() { ends_ = {}; }

private:
	bool try_page(size_t index, Now now);
	void show(const Update &update, Time now);
	void turn(Now now);

	std::string panel_;
	std::vector<Source> pages_;
	Show show_;
	/* Why each page was last skipped, so that it is logged once. */
	Names troubles_;
	size_t index_;
	std::optional<Update> shown_;
	Time ends_{};
	Time next_reading_ = never;
	Duration pass_{};
	/* When the text began to scroll, and how often a new text has prolonged the page. */
	Time pass_began_{};
	unsigned restarts_ = 0;
};

} // namespace segmentd::status
