// SPDX-License-Identifier: MIT
#include "lib/config/switches.h"

#include <algorithm>

#include <fmt/format.h>

#include "lib/board/parser.h"

namespace segmentd {

/* A switch may stay on for hours, and must hide no other input of its chip meanwhile. */
static void check_rollover(const Key &input, const Board &board, const Value &where)
{
	const KeyPosition own = input.positions.front();
	bool hides = board.chip->keys.rollover == Rollover::none;

	if (own.source == host)
		return;
	for (const auto *inputs : {&board.keys, &board.switches})
		for (const Key &other : *inputs)
			for (const KeyPosition position : other.positions)
				if (position.source == own.source && position != own)
					hides |= !board.chip->can_report(std::array{own, position});
	if (hides)
		where.fail(
			fmt::format("the {} reports one key at a time, so the switch {} would hide "
				    "its other keys; wire it to the host, in \"host_keys\"",
				    board.chip->name, quote(input.name)));
}

static void make_switch(const Value &name, PanelConfig &panel)
{
	Board &board = panel.board;

	if (std::ranges::count(board.switches, name.text(), &Key::name))
		name.fail(fmt::format("the switch {} is listed twice", quote(name.text())));

	const Key input = named_key(board, name.text(), name);

	if (input.positions.size() != 1 || input.is_detent)
		name.fail(quote(input.name) + " has no level of its own, so it cannot be a switch");
	std::erase(board.keys, input);
	for (const Key &chord : board.keys)
		if (std::ranges::count(chord.positions, input.positions.front()))
			name.fail(
				fmt::format("{} is part of the chord {}, so it cannot be a switch",
					    quote(input.name), quote(chord.name)));
	for (const Key &other : board.keys)
		if (other.gesture && other.gesture->key == input.name)
			name.fail(fmt::format("{} has the gesture {}, so it cannot be a switch",
					      quote(input.name), quote(other.name)));
	check_rollover(input, board, name);
	board.switches.push_back(input);
	for (HostPart &part : panel.parts)
		part.is_switch |= part.kind == HostPart::key && part.name == input.name;
}

void parse_switches(const Value &list, PanelConfig &panel)
{
	for (const Value &name : list.items())
		make_switch(name, panel);
}

} // namespace segmentd
