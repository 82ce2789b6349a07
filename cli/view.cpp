// SPDX-License-Identifier: MIT
#include <clocale>
#include <langinfo.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/view/art.h"
#include "cli/view/configured_boards.h"

namespace segmentd::cli {

static size_t output_columns()
{
	winsize size{};

	return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

static void print_panel(const PanelInfo &panel, bool unicode)
{
	for (const Row &row : draw_panel(panel, false, {unicode, output_columns()})) {
		std::string line;

		for (const Stroke &stroke : row)
			line += stroke.ink == Ink::unlit ? std::string(stroke.width, ' ')
							 : stroke.text;
		print_line(line.substr(0, line.find_last_not_of(' ') + 1));
	}
}

void view(const Context &context, const ViewOptions &options)
{
	if (context.json) {
		status(context);
		return;
	}
	std::setlocale(LC_CTYPE, "");

	const bool unicode = std::string_view(nl_langinfo(CODESET)) == "UTF-8";

	if (!options.once && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))
		return view_live(context, options, unicode);

	Client client(context.session);
	std::vector<PanelInfo> panels = client.panels();

	if (panels.empty() || !context.panel.empty())
		panels = {client.panel(context.panel)};
	for (PanelInfo &panel : panels) {
		ConfiguredBoards().show_trial(panel, client);
		print_panel(panel, unicode);
	}
}

} // namespace segmentd::cli
