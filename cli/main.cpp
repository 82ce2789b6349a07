// SPDX-License-Identifier: MIT
#include <sysexits.h>

#include "cli/commands/program.h"

namespace segmentd::cli {

static int start(int argc, char **argv)
{
	Program segctl;

	add_digit_commands(segctl);
	add_timer_commands(segctl);
	add_mark_commands(segctl);
	add_erase_commands(segctl);
	add_key_commands(segctl);
	add_ask_commands(segctl);
	add_light_commands(segctl);
	add_look_commands(segctl);
	add_simulation_commands(segctl);
	add_setup_commands(segctl);
	add_board_commands(segctl);
	return segctl.run(argc, argv);
}

} // namespace segmentd::cli

int main(int argc, char **argv)
{
	try {
		return segmentd::cli::start(argc, argv);
	} catch (const std::exception &error) {
		std::fprintf(stderr, "segctl: %s\n", segmentd::printable(error.what()).c_str());
		return dynamic_cast<const segmentd::UsageError *>(&error) ? EX_USAGE : EXIT_FAILURE;
	}
}
