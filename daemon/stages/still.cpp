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

Still still_for_stop(const PanelConfig &panel, unsigned brightness)
{
	if (!panel.stop_text)
		return dark_still(panel.board);

	Still still = still_text(panel, *panel.stop_text);

	if (brightness > 0)
		still.brightness = brightness;
	return still;
}

} // namespace segmentd
