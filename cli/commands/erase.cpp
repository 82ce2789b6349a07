// SPDX-License-Identifier: MIT
/* The commands that take back what was drawn. */
#include "cli/commands/program.h"
#include "cli/draw/draw.h"
#include "cli/draw/target.h"

namespace segmentd::cli {
namespace {

struct ClearCommand : Subcommand {
	static void declare(Command &command) { command.takes({"--field", "--layer"}); }

	void run() const
	{
		Client client(context.session);

		Target(client, context, client.panel(context.panel)).clear();
	}
};

struct ForgetCommand : Subcommand {
	void declare(Command &command)
	{
		command.takes({"--layer"})
			.option("NAME", "", "", onto(context.update.forget), Command::at_least_one);
	}

	int run() const { return draw(context); }
};

} // namespace

void add_erase_commands(Program &segctl)
{
	segctl.heading("Erasing");
	segctl.add<ClearCommand>("clear", "Forget all content or one field's, or close a layer");
	segctl.add<ForgetCommand>("forget",
				  "Give icons, bars, fields or digits back to what lies below");
}

} // namespace segmentd::cli
