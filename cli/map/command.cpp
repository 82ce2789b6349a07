// SPDX-License-Identifier: MIT
#include <fmt/format.h>

#include "cli/boards/writer.h"
#include "cli/commands.h"
#include "cli/common/config_change.h"
#include "cli/map/live_panel.h"
#include "lib/files/text_file.h"

namespace segmentd::cli {
namespace {

namespace fs = std::filesystem;

bool agrees(Prompt &prompt, const std::string &question)
{
	const std::string answer =
		lower(prompt.ask(printable(question) + " (yes/no)").value_or(""));

	return answer == "y" || answer == "yes";
}

/* The daemon's sandbox hides home folders and /tmp, so a board has to lie beside its configuration.
 */
void offer_to_install(Prompt &prompt, const std::string &config, const std::string &panel,
		      const std::string &path, const std::string &file)
{
	const std::string stem = fs::path(path).stem();
	const std::string name = is_name(stem) ? lower(stem) : lower(panel);
	ConfigChange change(config);
	const fs::path place = change.board_path(name);
	std::error_code ignored;
	bool installed = fs::equivalent(path, place, ignored);

	if (!installed && Prompt::has_terminal() && ConfigChange::may_write(place) &&
	    agrees(prompt,
		   fmt::format("Install it as {}{}, where the daemon can read it?", place.string(),
			       fs::exists(place) ? " in place of that file" : ""))) {
		change.put(place, file);
		change.keep();
		installed = true;
	}
	if (!installed)
		Prompt::say(printable(fmt::format(
			"To install it where the daemon can read it: sudo install -D -m 644 {} {}",
			path.empty() ? "FILE" : path, place.string())));
	Prompt::say(
		fmt::format(R"(Then under [panel.{}], set board = "{}", and run "segctl reload".)",
			    panel, name));
}

} // namespace

void map(const Context &context, const std::string &path, bool force)
{
	Prompt prompt;
	const std::string config = Client(context.session).config_path();
	std::optional<LivePanel> panel(std::in_place, context.session, context.panel, prompt);
	const std::string name = panel->name();

	if (!path.empty() && !force && fs::exists(path)) {
		if (!agrees(prompt, path + " exists. Replace it?"))
			throw std::runtime_error("stopped; nothing was written");
		force = true;
	}

	const std::string file = format_board(map_board(panel->chip(), *panel));

	panel.reset();
	try {
		path.empty() ? print_board(context, file)
			     : (force ? replace_file : create_file)(path, file);
	} catch (const std::system_error &) {
		/* The answers took minutes, and must not be lost. */
		print_board(context, file);
		throw;
	}
	if (!path.empty())
		Prompt::say(printable("Wrote " + path + "."));
	offer_to_install(prompt, config, name, path, file);
}

} // namespace segmentd::cli
