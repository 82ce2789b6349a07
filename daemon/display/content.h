// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "daemon/display/source.h"

namespace segmentd {

/* The updates that make a content from nothing. */
struct ContentState {
	struct Digits {
		Update update;
		Time started{};

		bool operator==(const Digits &) const = default;
	};

	/* The oldest first. */
	std::vector<Digits> digits{};
	/* Applied last: icons, segments, bars, and the fields to forget again. */
	Update rest{};

	bool operator==(const ContentState &) const = default;
};

/* What one client, or the panel itself, wants shown. */
class Content {
public:
	explicit Content(const Board &board);

	/* All of it, or a Refusal and nothing. */
	void apply(const Update &update, Time now);
	void clear();
	ContentState state() const;
	uint64_t revision() const { return revision_; }

	size_t surface_count() const { return surfaces_->size(); }
	bool covers(size_t surface) const { return source_on(surface); }
	bool sets_segments_of(size_t surface) const;
	/* A line for each field. */
	std::string text() const;
	Names lit_icons() const;
	Names blinking_icons() const { return marks_.blink_icons.value_or(Names{}); }

	/* These two also bring `next` forward to when the result may change. */
	void draw(size_t surface, Picture &whole, Now now, Time &next) const;
	void overlay(Ram &ram, const Picture &picture, Time now, Time &next) const;

	/* Of the field that this update is for, or the longest of all. Zero if it stands still. */
	Duration pass_time(const Update &where) const;
	Duration longest_pass() const;
	Time next_ending() const;
	/* Each countdown that has reached zero, and each scroll that is over, is returned once. */
	std::vector<Ending> finish(Time now);

private:
	const Source *source_on(size_t surface) const;
	bool keeps(size_t surface, const Update &update) const;
	void forget(const std::string &name);
	void add(Source source);
	void set_options(const Update &options, Time now);
	void set_marks(const Update &update);
	void follow_blinking(Time now);
	void set_icon(Ram &ram, const Picture &picture, const std::string &name, bool on) const;

	const Board *board_;
	std::shared_ptr<const std::vector<Surface>> surfaces_;
	/* The oldest first. No two cover one surface. */
	std::vector<Source> sources_;
	/* Icons, segments and bars. */
	Update marks_;
	/* All of it blinks in step, from when it began to. */
	Time blink_origin_{};
	Duration blink_period_{};
	Time blink_lapses_{};
	uint64_t revision_ = 0;
};

} // namespace segmentd
