// SPDX-License-Identifier: MIT
#include "lib/config/assembly.h"

#include <set>

#include <fmt/format.h>

#include "lib/board/parser.h"
#include "lib/board/row.h"

namespace segmentd {
namespace {

/* Each costs a thread. */
constexpr size_t most_modules = 16;
constexpr unsigned commons_a_max7219 = 8;

bool changes_keys(const Settings &panel)
{
	return !module_list(panel).empty() || panel.find("rename") || panel.find("host_keys") ||
	       panel.find("knobs") || panel.find("gestures");
}

/* The first name that two of these have. */
template <typename Named>
std::optional<std::string> name_used_twice(const std::vector<Named> &items)
{
	std::set<std::string> seen;

	for (const Named &item : items)
		if (!seen.insert(item.name).second)
			return item.name;
	return std::nullopt;
}

void check_names(const Board &board, const Value &where)
{
	for (const auto &name : {name_used_twice(board.icons), name_used_twice(board.bars),
				 name_used_twice(board.fields), name_used_twice(board.keys)})
		if (name)
			where.fail(fmt::format("the name {} would be used twice; choose another",
					       quote(*name)));
}

bool reaches_beyond(const Value &fields, size_t digits)
{
	for (const Value &field : fields.fields())
		for (const Value &place : field.items())
			if (std::cmp_greater(place.integer().value_or(0), digits))
				return true;
	return false;
}

/* A cascade's board may describe all of its chips itself. */
bool describes_one_max7219(const Board &board, const Settings &panel)
{
	return !panel.find("digits") && !panel.find("digit") &&
	       std::ranges::all_of(board.outputs(),
				   [](Output at) { return at.common < commons_a_max7219; });
}

Row row_of(const Board &module, const Settings &panel, const Value *list)
{
	if (!list)
		return {module.cascade(), commons_a_max7219};
	if (panel.find("modules") && module.cascade() > 1)
		list->fail(fmt::format("{} and \"modules\" are two lists of modules; keep one",
				       quote(list->name)));
	if (list->items().empty() || list->items().size() > most_modules)
		list->fail(fmt::format("{} lists {} modules; give from 1 to {}", quote(list->name),
				       list->items().size(), most_modules));
	return {static_cast<unsigned>(list->items().size()), module.commons_a_chip()};
}

Board repeat(const Board &module, Row row, const Value &where)
{
	if (module.digits.size() * row.modules > most_digits)
		where.fail(fmt::format(
			"{} modules of {} digits make {}, and a panel has at most {}", row.modules,
			module.digits.size(), module.digits.size() * row.modules, most_digits));

	Board board = repeated(module, row);

	check_names(board, where);
	return board;
}

} // namespace

std::string module_list(const Settings &panel)
{
	std::string found;

	if (const Value *clock = panel.find("clk"); clock && clock->is_list())
		clock->fail("modules share their clock; make a list of one of address, stb, dio "
			    "and spi");
	for (const char *name : {"address", "stb", "dio", "spi"}) {
		const Value *value = panel.find(name);

		if (!value || !value->is_list())
			continue;
		if (!found.empty())
			value->fail(fmt::format("{} and {} are two lists of modules; keep one",
						quote(panel.require(found).name),
						quote(value->name)));
		found = name;
	}
	return found;
}

void leave_to_panel(const Settings &panel, Settings &module)
{
	for (const char *name : {"chords", "keycodes"})
		if (panel.find(name) && changes_keys(panel))
			module.erase(name);
	if (panel.find("fields"))
		module.erase("fields");
}

Board line_up(Board module, const Settings &panel)
{
	const std::string list_name = module_list(panel);
	const Value *list = list_name.empty() ? nullptr : panel.find(list_name);
	const Value *fields = panel.find("fields");
	const Row row = row_of(module, panel, list);
	const bool fields_span_modules = fields && reaches_beyond(*fields, module.digits.size());

	if (fields && !fields_span_modules)
		parse_fields(*fields, module);

	Board board = module;

	if (list) {
		board = repeat(module, row, *list);
		board.chips = row.modules;
	} else if (row.modules > 1 && describes_one_max7219(module, panel)) {
		board = repeat(module, row,
			       panel.find("modules") ? panel.require("modules") : panel.table());
	}
	if (fields_span_modules)
		parse_fields(*fields, board);
	return panel.flag("reverse_modules") && row.modules > 1 ? reversed(board, row) : board;
}

void rename(const Value &names, Board &board)
{
	const Board before = board;

	for (const Value &name : names.fields()) {
		const Key *key = before.find_key(name.name);
		const Icon *icon = before.find_icon(name.name);

		if (!key && !icon)
			name.fail(fmt::format(
				"there is no key or icon {}; the keys are {}, and the icons {}",
				quote(name.name), join(names_of(before.keys)),
				join(names_of(before.icons))));
		if (!is_name(name.text()))
			name.fail(quote(name.text()) +
				  " cannot be a name; use up to 32 letters, digits, - and _");
		if (icon)
			board.icons[static_cast<size_t>(icon - before.icons.data())].name =
				name.text();
		if (!key)
			continue;

		Key &renamed = board.keys[static_cast<size_t>(key - before.keys.data())];

		renamed.name = name.text();
		if (key->keycode == keycode_named_like(key->name))
			renamed.keycode = keycode_named_like(renamed.name);
	}
	check_names(board, names);
}

void add_chords_and_codes(const Settings &panel, Board &board)
{
	if (changes_keys(panel))
		parse_chords(panel, board);
	std::stable_partition(board.keys.begin(), board.keys.end(),
			      [](const Key &key) { return key.positions.size() == 1; });
	if (const Value *gestures = panel.find("gestures"))
		parse_gestures(*gestures, board);
	if (changes_keys(panel))
		parse_keycodes(panel, board);
}

} // namespace segmentd
