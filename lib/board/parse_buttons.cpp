// SPDX-License-Identifier: MIT
/* Keys, chords and their key codes. */
#include <algorithm>

#include <fmt/format.h>
#include <libevdev/libevdev.h>

#include "lib/board/parser.h"

namespace segmentd {
namespace {

constexpr size_t most_buttons = 128;

void add_button(Board &board, Button button, const Value &where)
{
	std::ranges::sort(button.keys);

	const auto same = std::ranges::find(board.buttons, button.keys, &Button::keys);

	if (same != board.buttons.end())
		where.fail(fmt::format("{} and {} are the same key; keep one", quote(button.name),
				       quote(same->name)));
	if (board.find_button(button.name))
		where.fail(quote(button.name) + " is the name of a key; choose another");
	if (board.buttons.size() >= most_buttons)
		where.fail(fmt::format("a board has at most {} keys and chords", most_buttons));
	button.keycode = keycode_named_like(button.name);
	board.buttons.push_back(std::move(button));
}

void parse_keys(const Value &keys, Board &board)
{
	const Chip &chip = *board.chip;

	if (!chip.keys.inputs && (keys.is_text() || !keys.fields().empty()))
		keys.fail(fmt::format("the {} reads no keys; remove \"keys\", or for keys on GPIO "
				      "lines write \"host_keys\"",
				      chip.name));
	if (keys.is_text()) {
		if (lower(keys.text()) != "all")
			keys.fail(R"("keys" needs "all", or a table such as { ok = [2, 1] })");
		for (const Key key : chip.all_keys())
			add_button(board, {matrix_name(key), {key}}, keys);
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
		add_button(board, {checked_name(field, "a key"), {{input, scan}}}, field);
	}
}

bool can_report(const Button &chord, const Chip &chip)
{
	std::map<unsigned, std::vector<Key>> by_source;

	for (const Key key : chord.keys)
		if (key.source != host)
			by_source[key.source].push_back(key);
	return std::ranges::all_of(by_source,
				   [&](const auto &keys) { return chip.can_report(keys.second); });
}

void parse_chord(const Value &field, Board &board)
{
	Button chord{checked_name(field, "a chord"), {}};

	for (const Value &member : field.items()) {
		const Button &button = named_button(board, member.text(), member);

		if (button.keys.size() > 1 || std::ranges::count(chord.keys, button.keys[0]))
			member.fail("a chord lists single keys, each once");
		if (button.is_detent)
			member.fail("a knob cannot be held, so it cannot be part of a chord");
		chord.keys.push_back(button.keys[0]);
	}
	if (chord.keys.size() < 2)
		field.fail("a chord needs at least two keys");
	if (!can_report(chord, *board.chip))
		field.fail(fmt::format(
			"the {} cannot report the chord {}: it reports one key at a time{}",
			board.chip->name, quote(chord.name),
			board.chip->keys.rollover == Rollover::none
				? ""
				: ", or inputs 1 and 2 of one scan"));
	add_button(board, chord, field);
}

} // namespace

Button &named_button(Board &board, const std::string &name, const Value &where)
{
	const auto button = std::ranges::find(board.buttons, name, &Button::name);

	if (button == board.buttons.end())
		where.fail(fmt::format("there is no key {}; the keys are {}", quote(name),
				       join(names_of(board.buttons))));
	return *button;
}

unsigned keycode_named_like(const std::string &key)
{
	const int code = libevdev_event_code_from_name(EV_KEY, ("KEY_" + upper(key)).c_str());

	return static_cast<unsigned>(std::max(code, 0));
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
			named_button(board, code.name, code).keycode = parse_keycode(code);
}

void parse_buttons(const Settings &settings, Board &board)
{
	if (const Value *keys = settings.find("keys"))
		parse_keys(*keys, board);
	parse_chords(settings, board);
	parse_keycodes(settings, board);
}

} // namespace segmentd
