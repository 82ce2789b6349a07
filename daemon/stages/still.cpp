// SPDX-License-Identifier: MIT
#include "daemon/stages/still.h"

#include "lib/text/layout.h"

namespace segmentd {

Still dark_still(const Board &board)
{
	return {board.blank()};
}

unsigned still_brightness(const PanelConfig &panel)
{
	return std::max(panel.brightness, 1U);
}

Still still_text(const PanelConfig &panel, const std::string &text)
{
	return {panel.board.draw(still_picture(text, panel.board)), still_brightness(panel)};
}

Still without_chips(Still still, uint32_t lost, const Board &board)
{
	const Cells cells = board.read_digits(still.image);
	Picture dashed{Cells(cells.size())};

	for (const Field &field : fields_of(board)) {
		const bool is_lit =
			std::ranges::any_of(std::span(cells).subspan(field.first, field.width()),
					    [](Cell cell) { return cell != 0; });

		if (!is_lit || !is_partly_lost(field, board, lost))
			continue;
		paste(dashes(field).picture, field, dashed);
		board.paint(still.image, dashed, field.first, field.width());
	}
	return still;
}

Still still_for_stop(const PanelConfig &panel, unsigned brightness)
{
	if (!panel.stop_text)
		return dark_still(panel.board);

	Still still = still_text(panel, *panel.stop_text);

	if (brightness > 0)
		still.brightness = brightness;
	return still;
}

std::optional<Still> still_for(const PanelConfig &panel, Stage stage)
{
	if (panel.stages.contains(stage))
		return still_text(panel, panel.stages.at(stage));
	/* Whatever was lit before would pass for a machine that is well. */
	if (stage == Stage::emergency && !panel.stages.empty())
		return dark_still(panel.board);
	return std::nullopt;
}

std::optional<Still> still_for(const PanelConfig &panel, MachineEnd end)
{
	const Stage stage = end == MachineEnd::reboot ? Stage::boot : Stage::off;
	const bool has_text = panel.stages.contains(stage);
	const bool shows_stop_text = panel.stop_text && !panel.stages.contains(Stage::shutdown);

	if (has_text && end != MachineEnd::unsafe_power_off)
		return still_for(panel, stage);
	if (panel.stages.empty() || (shows_stop_text && !has_text))
		return std::nullopt;
	/* An earlier stage must not stay lit. */
	return dark_still(panel.board);
}

} // namespace segmentd
