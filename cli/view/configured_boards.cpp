// SPDX-License-Identifier: MIT
#include "cli/view/configured_boards.h"

#include "lib/files/text_file.h"

namespace segmentd::cli {

static std::optional<Board> configured_board(const std::string &name, Client &client)
{
	try {
		for (const PanelConfig &panel : load_config({client.config_path(), false, true}))
			if (panel.name == name && panel.broken.empty())
				return panel.board;
	} catch (const FileError &) {
		return std::nullopt;
	}
	return std::nullopt;
}

static void show_on(const Board &board, PanelInfo &panel)
{
	Image image = board.blank();

	for (const Output output : panel.lit_outputs)
		if (board.drives(output))
			board.set(image, output, true);
	panel.segments = board.is_wide() ? 14 : 7;
	panel.cells = board.read_digits(image);
	panel.icons = names_of(board.icons);
	panel.shown_icons = board.read_icons(image);
	panel.shown_bars = board.read_bars(image);
	panel.shapes.clear();
	for (const Digit &digit : board.digits)
		panel.shapes.push_back(digit.shape().segments);
	panel.colons.clear();
	for (const Icon &icon : board.icons)
		if (icon.colon_after)
			panel.colons[icon.name] = icon.colon_after;
	panel.bars.clear();
	for (const Bar &bar : board.bars)
		panel.bars[bar.name] = static_cast<uint32_t>(bar.steps.size());
	panel.fields.clear();
	panel.field_starts.clear();
	for (const FieldSpan &field : board.fields) {
		panel.fields[field.name] = static_cast<uint32_t>(field.width);
		panel.field_starts[field.name] = static_cast<uint32_t>(field.first);
	}
}

void ConfiguredBoards::show_trial(PanelInfo &panel, Client &client)
{
	if (!panel.on_trial || !panel.simulated) {
		boards_.erase(panel.name);
		return;
	}
	if (!boards_.contains(panel.name))
		boards_[panel.name] = configured_board(panel.name, client);
	if (const std::optional<Board> &board = boards_[panel.name])
		show_on(*board, panel);
}

} // namespace segmentd::cli
