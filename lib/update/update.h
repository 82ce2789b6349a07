// SPDX-License-Identifier: MIT
/* What a client asks a display to show, and the checks on it. */
#pragma once

#include "lib/base/strings.h"
#include "lib/text/calendar.h"
#include "lib/text/number.h"

namespace segmentd {

constexpr size_t most_frames = 1024;

/* Changes to a display that take effect together. */
struct Update {
	/* Where the digits and their options go. Without it, they start at the first field. */
	std::optional<std::string> field{};

	/* At most one of these sources, which replaces the digits and resets the options. */
	std::optional<std::string> text{};
	std::optional<Number> number{};
	std::optional<ByteCells> digits{};
	std::optional<Cells> cells{};
	std::optional<std::string> clock{};
	std::optional<uint64_t> countdown_ms{};
	std::optional<uint64_t> elapsed_ms{};
	/* A value up to 255 is a byte cell, and a larger one a wide cell. */
	std::optional<std::vector<Cells>> frames{};

	std::optional<uint64_t> decimals{};
	std::optional<std::string> unit{};
	std::optional<uint64_t> pad{};
	std::optional<std::string> zone{};
	std::optional<std::string> locale{};
	std::optional<uint64_t> frame_ms{};
	std::optional<std::string> align{};
	std::optional<uint64_t> scroll_ms{};
	std::optional<uint64_t> scroll_passes{};
	std::optional<uint64_t> blink_ms{};
	std::optional<uint64_t> blink_mask{};
	std::optional<bool> blink_colon{};

	/* For the timer that it sets, or else for the one that is there. */
	std::optional<bool> paused{};
	std::optional<bool> blink_restart{};
	/* For all that it sets. If it sets nothing, for the digits that are there. */
	std::optional<uint64_t> expires_ms{};
	std::optional<std::string> expired_text{};
	/* While a content has it, the panel does not idle. */
	std::optional<bool> awake{};

	std::map<std::string, bool> icons{};
	std::map<Output, bool> segments{};
	/* In percent. */
	std::map<std::string, uint64_t> bars{};
	std::optional<Names> blink_icons{};
	/* Done before all else. A name may have its kind before it, as in "field:top". */
	Names forget{};

	bool operator==(const Update &) const = default;
	int sources() const;
	/* The kind is field, icon or bar. */
	bool forgets(const char *kind, const std::string &name) const;
	bool has_options() const;
	/* Its source is cells, and not characters. */
	bool has_cells() const { return digits || cells || frames; }
	bool has_marks() const
	{
		return !icons.empty() || !bars.empty() || !segments.empty() || awake;
	}
	bool has_timer() const { return countdown_ms || elapsed_ms; }
};

/* These call visit(name, member). */
template <typename Visit>
void for_each_source(Visit visit)
{
	visit("text", &Update::text);
	visit("number", &Update::number);
	visit("digits", &Update::digits);
	visit("cells", &Update::cells);
	visit("clock", &Update::clock);
	visit("countdown_ms", &Update::countdown_ms);
	visit("elapsed_ms", &Update::elapsed_ms);
	visit("frames", &Update::frames);
}

template <typename Visit>
void for_each_option(Visit visit)
{
	visit("decimals", &Update::decimals);
	visit("unit", &Update::unit);
	visit("pad", &Update::pad);
	visit("zone", &Update::zone);
	visit("locale", &Update::locale);
	visit("frame_ms", &Update::frame_ms);
	visit("align", &Update::align);
	visit("scroll_ms", &Update::scroll_ms);
	visit("scroll_passes", &Update::scroll_passes);
	visit("blink_ms", &Update::blink_ms);
	visit("blink_mask", &Update::blink_mask);
	visit("blink_colon", &Update::blink_colon);
}

template <typename Visit>
void for_each_digit_key(Visit visit)
{
	for_each_source(visit);
	for_each_option(visit);
	visit("field", &Update::field);
}

template <typename Visit>
void for_each_key(Visit visit)
{
	visit("icons", &Update::icons);
	visit("segments", &Update::segments);
	for_each_digit_key(visit);
	visit("paused", &Update::paused);
	visit("blink_restart", &Update::blink_restart);
	visit("expires_ms", &Update::expires_ms);
	visit("expired_text", &Update::expired_text);
	visit("awake", &Update::awake);
	visit("bars", &Update::bars);
	visit("blink_icons", &Update::blink_icons);
	visit("forget", &Update::forget);
}

/* Throws a Refusal unless this board can do all of it. */
void validate(const Update &update, const Board &board);
Align alignment(const Update &update);
Calendar calendar_of(const Update &update);
/* The number of digits that its cells and its blink_mask count over. */
size_t width_of(const Update &update, const Board &board);

} // namespace segmentd
