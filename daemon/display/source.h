// SPDX-License-Identifier: MIT
/* The digits of one update as time passes: still, scrolling, counting or blinking. */
#pragma once

#include "lib/text/timepiece.h"
#include "lib/text/update.h"

namespace segmentd {

constexpr std::chrono::milliseconds default_blink{500};

enum class Ending { countdown, scroll };

/* It starts out on all the surfaces that the update is for, and loses them one by one. */
class Source {
public:
	/* The update is a valid one. The surfaces outlive this. */
	Source(const Update &update, const std::vector<Surface> &surfaces, Time started);

	const Update &update() const { return update_; }
	Time started() const { return started_; }
	bool covers(size_t surface) const { return parts_.contains(surface); }
	bool empty() const { return parts_.empty(); }
	void release(size_t surface) { parts_.erase(surface); }
	/* Takes these surfaces from an older source. Where both say the same, the scroll goes on.
	 */
	void supersede(Source &older);
	/* The same digits on this surface alone. */
	Source narrowed(size_t surface) const;
	void set_options(const Update &options, Time now);

	std::optional<std::string_view> text(size_t surface) const;
	/* Zero if nothing blinks. */
	Duration blink_period() const;
	/* Also brings `next` forward to when the picture may change. */
	Picture picture(size_t surface, Now now, Time blink_origin, Time &next) const;

	/* Zero if it stands still. */
	Duration pass_time(size_t surface) const;
	Time next_ending() const;
	/* Each ending is returned once. After the last pass of a scroll, the source is empty. */
	std::optional<Ending> finish(Time now);

private:
	struct Part {
		/* What the update would be for this surface alone. */
		Update update;
		Time started;
		/* Of a clock or a countdown, only to tell how long a pass takes. */
		Layout layout{};
	};

	Update share_of(size_t surface) const;
	Layout layout(const Part &part, const Surface &surface, Now now, Time &next) const;
	Time passes_end(const Part &part, uint64_t passes) const;
	Time countdown_end() const;

	const std::vector<Surface> *surfaces_;
	Update update_;
	Time started_;
	std::optional<Calendar> calendar_;
	bool counting_;
	std::map<size_t, Part> parts_;
};

/* The index of the field that an update names, or else of the first one. */
size_t first_surface(const Update &update, const std::vector<Surface> &surfaces);

} // namespace segmentd
