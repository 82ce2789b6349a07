// SPDX-License-Identifier: MIT
#pragma once
/*
 * Each key of an Update, described once. Reading and writing D-Bus messages, checking and saving
 * all go through these tables. The type of a key is the type of its member.
 */

#include <tuple>

#include "lib/update/update.h"

namespace segmentd {

/* The integers that a key may hold. */
struct Range {
	uint64_t least = 0;
	uint64_t most = UINT64_MAX;
	/* Zero is allowed too, and switches the feature off. */
	bool or_zero = false;
};

/* What the names in a key's value must be on the board. */
enum class Subject { none, icon, bar };

template <typename Value>
struct UpdateKey {
	constexpr UpdateKey(const char *key_name, Value Update::*key_member, Range limits = {},
			    Subject named = Subject::none)
		: name(key_name), member(key_member), range(limits), subject(named)
	{
	}

	bool is_set(const Update &update) const { return update.*member != Value(); }

	const char *name;
	Value Update::*member;
	Range range;
	Subject subject;
};

constexpr Range step_range{shortest_step_ms, longest_step_ms};

/* An update has at most one of these. It replaces the digits. */
constexpr std::tuple source_keys{
	UpdateKey("text", &Update::text),
	UpdateKey("number", &Update::number),
	UpdateKey("digits", &Update::digits),
	UpdateKey("cells", &Update::cells),
	UpdateKey("clock", &Update::clock),
	UpdateKey("countdown_ms", &Update::countdown_ms, {0, UINT32_MAX}),
	UpdateKey("elapsed_ms", &Update::elapsed_ms, {0, std::chrono::years(100) / 1ms}),
	UpdateKey("frames", &Update::frames),
};

/* Options last as long as the digits that they belong to. */
constexpr std::tuple option_keys{
	UpdateKey("decimals", &Update::decimals, {0, most_decimals}),
	UpdateKey("unit", &Update::unit),
	UpdateKey("pad", &Update::pad, {0, most_digits}),
	UpdateKey("exact", &Update::exact),
	UpdateKey("zone", &Update::zone),
	UpdateKey("locale", &Update::locale),
	UpdateKey("minutes", &Update::minutes),
	UpdateKey("frame_ms", &Update::frame_ms, step_range),
	UpdateKey("align", &Update::align),
	UpdateKey("scroll_ms", &Update::scroll_ms, step_range),
	UpdateKey("scroll_passes", &Update::scroll_passes, {0, UINT16_MAX}),
	UpdateKey("blink_ms", &Update::blink_ms, {step_range.least, step_range.most, true}),
	UpdateKey("blink_mask", &Update::blink_mask),
	UpdateKey("blink_colon", &Update::blink_colon),
};

/* Marks stay until they expire or are forgotten. Each has a member in Marks. */
constexpr std::tuple mark_keys{
	UpdateKey("icons", &Update::icons, {}, Subject::icon),
	UpdateKey("segments", &Update::segments),
	UpdateKey("bars", &Update::bars, {0, 100}, Subject::bar),
	UpdateKey("awake", &Update::awake),
	UpdateKey("patterns", &Update::patterns, step_range, Subject::icon),
	UpdateKey("sound", &Update::sound, step_range),
	UpdateKey("urgent", &Update::urgent),
	UpdateKey("bright", &Update::bright),
};

/* Commands act on the content, and are not stored as they are. */
constexpr std::tuple command_keys{
	UpdateKey("paused", &Update::paused),
	UpdateKey("blink_restart", &Update::blink_restart),
	UpdateKey("expires_ms", &Update::expires_ms, {1, UINT32_MAX}),
	UpdateKey("expired_text", &Update::expired_text),
	UpdateKey("blink_icons", &Update::blink_icons, {}, Subject::icon),
	UpdateKey("blinking", &Update::blinking, {}, Subject::icon),
	UpdateKey("age_ms", &Update::age_ms, {0, UINT32_MAX}),
	UpdateKey("forget", &Update::forget),
};

/* All that one field's digits hold. */
constexpr auto digit_keys =
	std::tuple_cat(source_keys, option_keys, std::tuple(UpdateKey("field", &Update::field)));
constexpr auto update_keys = std::tuple_cat(digit_keys, mark_keys, command_keys);

template <typename... Keys, typename Visit>
constexpr void for_each_key(const std::tuple<Keys...> &keys, Visit visit)
{
	std::apply([&](const Keys &...key) { (visit(key), ...); }, keys);
}

Names key_names(const auto &keys)
{
	Names names;

	for_each_key(keys, [&](const auto &key) { names.emplace_back(key.name); });
	return names;
}

/* The description of one of the mark_keys. */
template <typename Value>
constexpr UpdateKey<Value> mark_key(Value Update::*member)
{
	UpdateKey<Value> found("", member);

	for_each_key(mark_keys, [&]<typename Other>(const UpdateKey<Other> &key) {
		if constexpr (std::is_same_v<Value, Other>)
			if (key.member == member)
				found = key;
	});
	return found;
}

/* The word for it in errors and in `forget`. */
constexpr const char *name_of(Subject subject)
{
	return subject == Subject::icon ? "icon" : "bar";
}

} // namespace segmentd
