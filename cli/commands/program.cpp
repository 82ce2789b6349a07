// SPDX-License-Identifier: MIT
/* The options that all commands share, and the help. */
#include "cli/commands/program.h"

#include "build_config.h"

namespace segmentd::cli {
namespace {

struct HelpCommand : Subcommand {
	const Command *program = nullptr;
	Names words{};

	void declare(Command &command)
	{
		command.option("COMMAND", "", "", onto(words), Command::any);
	}
	void run() const { program->print_help(words); }
};

} // namespace

Program::Program() : line_("segctl", "Controls the panels of segmentd.", SEGMENTD_VERSION)
{
	Update &update = context_.update;

	context_.panel = variable("SEGMENTD_PANEL");
	line_.session_flag(context_.session)
		.option("-p,--panel", "NAME", "The panel, if there are several; or SEGMENTD_PANEL",
			into(context_.panel))
		.flag("--json", "Print JSON", context_.json);
	line_.heading(drawing_options.front().c_str());
	line_.option("--field", "NAME", "The field to draw in or to clear", into(context_.field))
		.option("--layer", "NAME", "Draw on this named layer",
			parsed(context_.layer, parse_layer_name))
		.option("--priority", "N", "That layer's; 0 for a new one",
			parsed(context_.priority, parse_priority))
		.option("--expires", "TIME", "Forget what is drawn after this long",
			time_in_ms(update.expires_ms))
		.option("--expired-text", "TEXT", "Shown in place of the digits then",
			into(update.expired_text))
		.flag("--urgent", "Make it seen and heard, whatever else happens", update.urgent)
		.flag("--awake", "Keep the panel from idling meanwhile", update.awake)
		.flag("--bright", "Keep the panel at its brightest meanwhile", update.bright)
		.option("--sound", "MS,...", "Times on and off for the buzzer, repeated",
			parsed(update.sound, parse_times))
		.option("--blink-icons", "NAME,...", "The icons that blink while they are lit",
			listed(update.blink_icons))
		.option("--grab", "KEY,...",
			"Keys that the layer takes; * is all, and !KEY is not that",
			listed(context_.grabs))
		.option("--close-on", "KEY,...", "Keys that close the layer",
			listed(context_.closing_keys))
		.flag("--remember", "Make the layer last through a power cut", context_.remembers);
}

int Program::run(int argc, char **argv)
{
	heading("Help");
	add<HelpCommand>("help", "Show this, or one command's help", &line_);
	line_.run(argc, argv);
	return status_;
}

} // namespace segmentd::cli
