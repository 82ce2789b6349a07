// SPDX-License-Identifier: MIT
/* What a client asks a display to show, and the checks on it. */
#pragma once

#include "lib/base/strings.h"
#include "lib/text/calendar.h"
#include "lib/text/number.h"

namespace segmentd {

constexpr size_t most_frames = 1024;
/* Of a pattern or a sound. */
constexpr size_t most_times = 256;
/* For each of those times, and for a frame, a blink or a step of a scroll. */
constexpr unsigned shortest_step_ms = 10;
constexpr unsigned longest_step_ms = 86'400'000;

/* In milliseconds, on and off in turn. */
using Times = std::vector<uint32_t>;

/* Changes to a display that take effect together. keys.h describes each member. */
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
	std::optional<bool> exact{};
	std::optional<std::string> zone{};
	std::optional<std::string> locale{};
	std::optional<bool> minutes{};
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
	/* It was asked for this long ago, so its timer and its expiry have run that long. */
	std::optional<uint64_t> age_ms{};
	/* While a content has it, the panel does not idle. */
	std::optional<bool> awake{};
	/* While a content has it, a person can see and hear that content. */
	std::optional<bool> urgent{};
	/* While a content has it, the panel is at its brightest. */
	std::optional<bool> bright{};
	std::optional<Times> sound{};

	std::map<std::string, bool> icons{};
	std::map<Output, bool> segments{};
	/* In percent. */
	std::map<std::string, uint64_t> bars{};
	std::map<std::string, Times> patterns{};
	std::optional<Names> blink_icons{};
	/* Changes that set, icon by icon. */
	std::map<std::string, bool> blinking{};
	/* Done before all else. A name may have its kind before it, as in "field:top". */
	Names forget{};

	bool operator==(const Update &) const = default;
	int sources() const;
	/* The kind is field, icon or bar. */
	bool forgets(const char *kind, const std::string &name) const;
	bool has_options() const;
	/* Its source is cells, and not characters. */
	bool has_cells() const { return digits || cells || frames; }
	bool has_marks() const;
	/* Zero if it has no expiry. */
	Duration lifetime() const { return std::chrono::milliseconds(expires_ms.value_or(0)); }
	bool has_timer() const { return countdown_ms || elapsed_ms; }
};

/* Throws a Refusal unless this board can do all of it. */
void validate(const Update &update, const Board &board);
void require_buzzer(const Board &board);
Align alignment(const Update &update);
Calendar calendar_of(const Update &update);
/* The number of digits that its cells and its blink_mask count over. */
size_t width_of(const Update &update, const Board &board);

} // namespace segmentd
