// SPDX-License-Identifier: MIT
/* Which picture a panel is left with, when no daemon will be there to change it. */
#pragma once

#include "lib/config/config.h"

namespace segmentd {

/* The chips keep it by themselves. */
struct Still {
	Image image;
	/* 0 is dark. */
	unsigned brightness = 0;

	bool operator==(const Still &) const = default;
};

Still dark_still(const Board &board);
/* The configured brightness, but never 0. */
unsigned still_brightness(const PanelConfig &panel);
Still still_text(const PanelConfig &panel, const std::string &text);
/* The stop text, at this brightness unless that is 0; or else dark. */
Still still_for_stop(const PanelConfig &panel, unsigned brightness);

} // namespace segmentd
