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

/* The machine's last step, as systemd tells it to its hooks. */
enum class MachineEnd {
	reboot,
	power_off,
	/* A disk is still writable, so the panel must not say that it may be unplugged. */
	unsafe_power_off
};

Still dark_still(const Board &board);
/* The configured brightness, but never 0. */
unsigned still_brightness(const PanelConfig &panel);
Still still_text(const PanelConfig &panel, const std::string &text);
/* With dashes in each lit field that has lost some of its chips. There is a bit for each chip. */
Still without_chips(Still still, uint32_t lost, const Board &board);
/* The stop text, at this brightness unless that is 0; or else dark. */
Still still_for_stop(const PanelConfig &panel, unsigned brightness);

/* A panel that is to be left alone gets nothing. */
std::optional<Still> still_for(const PanelConfig &panel, Stage stage);
std::optional<Still> still_for(const PanelConfig &panel, MachineEnd end);

} // namespace segmentd
