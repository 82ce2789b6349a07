// SPDX-License-Identifier: MIT
/* The commands that work a simulated panel. */
#include "cli/commands/program.h"

namespace segmentd::cli {
namespace {

struct PressCommand : Subcommand {
	std::string key{};
	uint32_t ms = 0;

	void declare(Command &command)
	{
		command.option("KEY", "", "", into(key), Command::one)
			.option("MS", "", "For how long; a tap by default", milliseconds(ms));
	}

	void run() const
	{
		simulate(context, [this](Client &client, const PanelInfo &panel) {
			client.press(panel.path, key, ms);
		});
	}
};

struct SkipCommand : Subcommand {
	uint64_t ms = 0;

	void declare(Command &command)
	{
		command.option("TIME", "", "Such as 90s, 20m, 1:30, or seconds",
			       parsed(ms, parse_time), Command::one);
	}

	void run() const
	{
		simulate(context, [this](Client &client, const PanelInfo &panel) {
			client.skip(panel.path, ms);
		});
	}
};

struct InjectCommand : Subcommand {
	std::string fault{};

	void declare(Command &command)
	{
		command.option("FAULT", "", "Such as unplug or busy@buzzer; none ends it",
			       into(fault), Command::one);
	}

	void run() const
	{
		simulate(context, [this](Client &client, const PanelInfo &panel) {
			client.inject(panel.path, fault);
		});
	}
};

} // namespace

void add_simulation_commands(Program &segctl)
{
	segctl.heading("Simulated panels");
	segctl.add<PressCommand>("press", "Press a key");
	segctl.add<SkipCommand>("skip", "Let time pass at once");
	segctl.add<InjectCommand>("inject", "Give the panel a fault");
}

} // namespace segmentd::cli
