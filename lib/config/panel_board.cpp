// SPDX-License-Identifier: MIT
#include "lib/config/panel_board.h"

#include <filesystem>

#include <fmt/format.h>

#include "lib/board/catalog.h"
#include "lib/board/parser.h"
#include "lib/config/assembly.h"
#include "lib/config/panel_parser.h"
#include "lib/files/toml.h"

namespace segmentd {
namespace {

constexpr Chip unknown_chip{};

std::string board_path(const Value &value, const ConfigSource &source)
{
	const std::string &name = value.text();

	if (name.find('/') != std::string::npos || lower(name).ends_with(".toml"))
		return std::filesystem::path(*value.file).parent_path() / name;

	const auto boards = find_boards(source.path);

	if (const auto board = boards.find(lower(name)); board != boards.end())
		return board->second;
	value.fail(fmt::format("there is no board {}; {}the boards are {}", quote(name),
			       find_chip(lower(name))
				       ? "for the bare chip, write \"chip\" in place of \"board\"; "
				       : "",
			       join(keys_of(boards))));
}

void merge_board(const Settings &settings, const std::string &path, PanelConfig &panel)
{
	const Value file = read_toml(path);
	const Settings from_file(file);
	Settings merged = from_file;

	if (!settings.find("chip"))
		from_file.require("chip");
	override_settings(merged, settings);
	leave_to_panel(settings, merged);
	panel.board = parse_board(merged);
	from_file.refuse_unread();
	panel.dropped = dropped_names(from_file, settings, "the board's");
}

} // namespace

/* A person who adds one icon may not expect to lose the others. */
Names dropped_names(const Settings &earlier, const Settings &later, const std::string &whose)
{
	Names losses;

	for (const char *setting : {"icons", "bars", "fields", "keys", "chords", "glyphs",
				    "keycodes", "gestures", "host_keys", "leds", "rename"}) {
		const Value *theirs = earlier.peek(setting);
		const Value *ours = later.peek(setting);

		if (!theirs || !ours || !theirs->is_table() || !ours->is_table())
			continue;

		Names lost = names_of(theirs->fields());

		for (const Value &kept : ours->fields())
			std::erase(lost, kept.name);
		if (!lost.empty())
			losses.push_back(
				printable(fmt::format("its own \"{}\" replaces {}, and so drops {}",
						      setting, whose, join(lost))));
	}
	return losses;
}

void load_board(const Settings &settings, const ConfigSource &source, PanelConfig &panel)
{
	const Value *name = settings.find("board");

	if (!name) {
		if (!settings.find("chip")) {
			settings.refuse_misspelt({"board", "chip"});
			settings.table().fail(fmt::format(R"(panel {} needs a "board" or a "chip")",
							  quote(panel.name)));
		}

		Settings module = settings;

		leave_to_panel(settings, module);
		panel.board = parse_board(module);
		return;
	}

	const std::string path = board_path(*name, source);

	panel.board_name = printable(name->text());
	try {
		merge_board(settings, path, panel);
	} catch (const FileError &error) {
		if (error.file != path)
			throw;
		panel.board = Board{&unknown_chip};
		panel.broken = error.what();
	}
}

} // namespace segmentd
