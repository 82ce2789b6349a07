// SPDX-License-Identifier: MIT
#pragma once

#include "lib/text/layout.h"

namespace segmentd {

constexpr size_t most_frames = 1024;

/* Changes to a display that take effect together. */
struct Update {
	/* At most one of these five, which replaces the digits and resets the options. */
	std::optional<std::string> text{};
	std::optional<ByteCells> digits{};
	std::optional<std::string> clock{};
	std::optional<uint64_t> countdown_ms{};
	std::optional<std::vector<ByteCells>> frames{};

	std::optional<uint64_t> frame_ms{};
	std::optional<std::string> align{};
	std::optional<uint64_t> scroll_ms{};
	std::optional<uint64_t> blink_ms{};
	std::optional<uint64_t> blink_mask{};
	std::optional<bool> blink_colon{};

	std::map<std::string, bool> icons{};
	std::map<Output, bool> segments{};
	bool operator==(const Update &) const = default;

	int sources() const;
	bool has_options() const;
};

/* Calls visit(name, member) for the five sources and then the options. */
template <typename Visit>
void for_each_digit_field(Visit visit)
{
	visit("text", &Update::text);
	visit("digits", &Update::digits);
	visit("clock", &Update::clock);
	visit("countdown_ms", &Update::countdown_ms);
	visit("frames", &Update::frames);
	visit("frame_ms", &Update::frame_ms);
	visit("align", &Update::align);
	visit("scroll_ms", &Update::scroll_ms);
	visit("blink_ms", &Update::blink_ms);
	visit("blink_mask", &Update::blink_mask);
	visit("blink_colon", &Update::blink_colon);
}

/* Throws a Refusal unless this board can do all of it. */
void validate(const Update &update, const Board &board);
Align alignment(const Update &update);

} // namespace segmentd
