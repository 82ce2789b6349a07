// SPDX-License-Identifier: MIT
#pragma once

#include "status/condition_watch.h"
#include "status/config.h"

namespace segmentd::status {

/* The ways of pages to learn about the machine. */
struct PageInputs {
	WorkerPool &workers;
	MakeProbe make_probe{};
	/* As UnitWatcher::failed(). */
	std::function<std::optional<Names>(const std::string &)> failed_units{};
	/* The panel's TimeSource. */
	std::function<std::string()> time_source{};
	/* As Client::preview() on the panel. */
	std::function<std::string(const Update &)> preview{};
};

/* What one page shows. */
class Source {
public:
	Source(Page page, const PageInputs &inputs);

	const Page &page() const { return page_; }
	/*
	 * Has a worker read it, if it needs one. Returns the time until which read() should be put
	 * off. Call it again when a worker has a result.
	 */
	Time prepare(Time now);
	/* Nothing if it has nothing to show. Throws std::invalid_argument if it cannot be read. */
	std::optional<Update> read(Now now);
	/* When it has to be read again, since it gives no sign of a change. */
	Time next_reading(Time now) const;
	/* Its turn begins. */
	void rewind(Time now) { began_ = now; }
	/* Follows its "when", and brings `next` forward. Returns true if that has changed. */
	bool watch(Now now, bool news, Time &next);

private:
	const Reading &last_reading(Time now);
	bool fits(const std::string &line);
	void set_digits(Update &update, const std::string &line);
	void read_value(Update &update, Now now);
	std::optional<std::string> read_address(Time now) const;
	std::optional<std::string> read_failed() const;
	bool is_wanted() const { return !when_ || when_->holds(); }

	Page page_;
	PageInputs inputs_;
	Reader reader_;
	std::optional<ConditionWatch> when_;
	Time began_{};
	bool is_slow_ = false;
	Reading last_;
	/* The last line that was tried on the panel, and whether it fits. */
	std::pair<std::string, bool> tried_;
	/* Since when its file has had nothing to show. */
	Time empty_since_ = never;
	bool synchronised_ = false;
};

} // namespace segmentd::status
