// SPDX-License-Identifier: MIT
#include <fmt/format.h>

#include "lib/board/parser.h"
#include "lib/text/layout.h"

namespace segmentd {

constexpr unsigned longest_hold_ms = 3'600'000;
constexpr unsigned most_taps = 16;
constexpr size_t most_gestures = 128;

static std::string parse_hold_text(const Value &value, const Board &board)
{
	if (board.digits.empty())
		value.fail("this board has no digits to show text on");
	if (value.text().size() > longest_text || !is_bus_text(value.text()))
		value.fail(
			fmt::format("this needs a text of at most {} bytes, which D-Bus can carry",
				    longest_text));
	return value.text();
}

static Gesture parse_gesture(const Settings &settings, Board &board)
{
	const Value *hold = settings.find("hold");
	const Value *tap = settings.find("tap");

	if (!hold == !tap) {
		settings.refuse_misspelt({"hold", "tap"});
		settings.table().fail(
			R"(a gesture needs either "hold" or "tap", with a key's name)");
	}

	const Value &name = hold ? *hold : *tap;
	const Key &key = named_key(board, name.text(), name);
	Gesture gesture{name.text()};

	if (key.is_detent || key.gesture)
		name.fail(quote(key.name) + " cannot be held, so it can have no gesture");
	if (tap) {
		const Value *times = settings.find("times");

		gesture.taps = times ? times->number(1, most_taps) : 1;
		return gesture;
	}
	gesture.hold = settings.require("ms").number(1, longest_hold_ms) * 1ms;
	if (const Value *text = settings.find("text"))
		gesture.text = parse_hold_text(*text, board);
	return gesture;
}

void parse_gestures(const Value &table, Board &board)
{
	if (table.fields().size() > most_gestures)
		table.fail(fmt::format("a panel has at most {} gestures", most_gestures));
	for (const Value &field : table.fields()) {
		const std::string &name = checked_name(field, "a gesture");
		const Gesture gesture = read_settings(field, [&](const Settings &settings) {
			return parse_gesture(settings, board);
		});

		if (board.find_key(name))
			field.fail(quote(name) + " is the name of a key; choose another");
		for (const Key &other : board.keys)
			if (other.gesture && other.gesture->key == gesture.key &&
			    other.gesture->hold == gesture.hold &&
			    other.gesture->taps == gesture.taps)
				field.fail(fmt::format("{} and {} cannot be told apart; change one",
						       quote(name), quote(other.name)));
		board.keys.push_back({.name = name,
				      .positions = {},
				      .keycode = keycode_named_like(name),
				      .gesture = gesture});
	}
}

} // namespace segmentd
