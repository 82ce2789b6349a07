// SPDX-License-Identifier: MIT
/* Any text must be laid out whole, on boards with and without points and colons. */
#include <cstdlib>

#include "daemon/display/content.h"
#include "lib/base/refusal.h"
#include "lib/base/strings.h"
#include "lib/config/config.h"

using namespace segmentd;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const Config panels = parse_config("panel.a.board = 'tm1637-clock'\n"
						  "panel.b.board = 'ht1621-6digit'\n"
						  "panel.c.board = 'tm1638-qyf'",
						  {"fuzz.toml", true, true});
	const std::string text(reinterpret_cast<const char *>(data), size);

	if (!is_bus_text(printable(text)))
		std::abort();
	for (const PanelConfig &panel : panels) {
		const size_t width = panel.board.digits.size();
		const Layout layout = lay_out(text, panel.board, static_cast<Align>(size % 3));
		Content clock(panel.board);
		Time next = never;

		if (layout.scrolls ? layout.picture.cells.size() <= width
				   : layout.picture.cells.size() != width)
			std::abort();
		try {
			clock.apply({.clock = text}, 0s);
		} catch (const Refusal &) {
			continue;
		}
		if (clock.picture({1h, 1'800'000'000s}, next).cells.size() != width)
			std::abort();
	}
	return 0;
}
