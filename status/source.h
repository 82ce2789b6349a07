// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "status/config.h"
#include "status/errand.h"

namespace segmentd::status {

/* Empty if it is a good POSIX extended expression. */
std::string flaw_in_expression(const std::string &expression);

/* What one page shows. */
class Source {
public:
	explicit Source(Page page) : page_(std::move(page)) {}

	const Page &page() const { return page_; }
	/* Nothing if it has nothing to show. Throws std::invalid_argument if it cannot be read. */
	std::optional<Update> read(Now now);
	/* It gives no sign when it changes. */
	bool needs_polling() const;

private:
	std::string read_slowly(Time now);
	void read_value(Update &update, Now now);
	Duration age_of(WallTime changed, Now now);
	void set_value(const std::string &line, Update &update) const;

	Page page_;
	std::unique_ptr<Errand> errand_;
	bool is_slow_ = false;
	Errand::Result last_;
	/* Since when its file has been empty; when the read that is under way began. */
	Time empty_since_ = never;
	Time sent_{};
	/* The time of its file, and when that time was first seen. */
	std::optional<WallTime> changed_;
	BootTime change_seen_{};
	bool synchronised_ = false;
};

} // namespace segmentd::status
