// SPDX-License-Identifier: MIT
/* Keys, chords and their key codes. */
#include <algorithm>

#include <fmt/format.h>
#include <libevdev/libevdev.h>

#include "lib/board/parser.h"

namespace segmentd {
namespace {

constexpr size_t most_keys = 128;

void add_key(Board &board, Key key, const Value &where)
{
	std::ranges::sort(key.positions);

	const auto same = std::ranges::find(board.keys, key.positions, &Key::positions);

	if (same != board.keys.end())
		where.fail(fmt::format("{} and {} are the same key; keep one", quote(key.name),
				       quote(same->name)));
	if (board.find_key(key.name))
		where.fail(quote(key.name) + " is the name of a key; choose another");
	if (board.keys.size() >= most_keys)
		where.fail(fmt::format("a board has at most {} keys and chords", most_keys));
	key.keycode = keycode_named_like(key.name);
	board.keys.push_back(std::move(key));
}

void parse_matrix(const Value &keys, Board &board)
{
	const Chip &chip = *board.chip;

	if (!chip.keys.inputs && (keys.is_text() || !keys.fields().empty()))
		keys.fail(fmt::format("the {} reads no keys; remove \"keys\", or for keys on GPIO "
				      "lines write \"host_keys\"",
				      chip.name));
	if (keys.is_text()) {
		if (lower(keys.text()) != "all")
			keys.fail(R"("keys" needs "all", or a table such as { ok = [2, 1] })");
		for (const KeyPosition position : chip.all_keys())
			add_key(board, {matrix_name(position), {position}}, keys);
		return;
	}
	for (const Value &field : keys.fields()) {
		const auto [input, scan] = parse_pair(
			field,
			"[input, scan] of the chip; a key on a GPIO line belongs in \"host_keys\"");

		if (!contains(chip.keys.inputs, input) || !contains(chip.keys.scans, scan))
			field.fail(fmt::format(
				"the {} has no key [{}, {}]; its inputs are {} and its scans {}",
				chip.name, input, scan, join_ranges(members(chip.keys.inputs)),
				join_ranges(members(chip.keys.scans))));
		add_key(board, {checked_name(field, "a key"), {{input, scan}}}, field);
	}
}

bool can_report(const Key &chord, const Chip &chip)
{
	std::map<unsigned, std::vector<KeyPosition>> by_source;

	for (const KeyPosition position : chord.positions)
		if (position.source != host)
			by_source[position.source].push_back(position);
	return std::ranges::all_of(by_source,
				   [&](const auto &keys) { return chip.can_report(keys.second); });
}

void parse_chord(const Value &field, Board &board)
{
	Key chord{checked_name(field, "a chord"), {}};

	for (const Value &member : field.items()) {
		const Key &key = named_key(board, member.text(), member);

		if (key.positions.size() > 1 ||
		    std::ranges::count(chord.positions, key.positions[0]))
			member.fail("a chord lists single keys, each once");
		if (key.is_detent)
			member.fail("a knob cannot be held, so it cannot be part of a chord");
		chord.positions.push_back(key.positions[0]);
	}
	if (chord.positions.size() < 2)
		field.fail("a chord needs at least two keys");
	if (!can_report(chord, *board.chip))
		field.fail(fmt::format(
			"the {} cannot report the chord {}: it reports one key at a time{}",
			board.chip->name, quote(chord.name),
			board.chip->keys.rollover == Rollover::none
				? ""
				: ", or inputs 1 and 2 of one scan"));
	add_key(board, chord, field);
}

} // namespace

Key &named_key(Board &board, const std::string &name, const Value &where)
{
	const auto key = std::ranges::find(board.keys, name, &Key::name);

	if (key == board.keys.end())
		where.fail(fmt::format("there is no key {}; the keys are {}", quote(name),
				       join(names_of(board.keys))));
	return *key;
}

static unsigned code_of_name(const std::string &key)
{
	const int code = libevdev_event_code_from_name(EV_KEY, ("KEY_" + upper(key)).c_str());

	return static_cast<unsigned>(std::max(code, 0));
}

bool logind_acts_on(unsigned keycode)
{
	static constexpr unsigned codes[] = {KEY_POWER, KEY_POWER2, KEY_SLEEP, KEY_SUSPEND,
					     KEY_RESTART};

	return std::ranges::count(codes, keycode) > 0;
}

bool is_named_like_power_key(const std::string &key)
{
	return logind_acts_on(code_of_name(key));
}

/* An oven's key named power is not meant to switch its computer off. */
unsigned keycode_named_like(const std::string &key)
{
	return is_named_like_power_key(key) ? 0 : code_of_name(key);
}

unsigned parse_keycode(const Value &value)
{
	const int code = libevdev_event_code_from_name(EV_KEY, upper(value.text()).c_str());

	if (code <= 0)
		value.fail(fmt::format("unknown key code {}; use a name from "
				       "linux/input-event-codes.h, such as \"KEY_ENTER\"",
				       quote(value.text())));
	return static_cast<unsigned>(code);
}

void parse_chords(const Settings &settings, Board &board)
{
	if (const Value *chords = settings.find("chords"))
		for (const Value &chord : chords->fields())
			parse_chord(chord, board);
}

void parse_keycodes(const Settings &settings, Board &board)
{
	if (const Value *codes = settings.find("keycodes"))
		for (const Value &code : codes->fields())
			named_key(board, code.name, code).keycode = parse_keycode(code);
}

void parse_keys(const Settings &settings, Board &board)
{
	if (const Value *keys = settings.find("keys"))
		parse_matrix(*keys, board);
	parse_chords(settings, board);
	parse_keycodes(settings, board);
}

} // namespace segmentd
