// SPDX-License-Identifier: MIT
/* The commands that set icons, bars and single segments. */
#include "cli/commands/program.h"
#include "cli/draw/draw.h"

namespace segmentd::cli {
namespace {

struct IconCommand : Subcommand {
	std::string name{};
	std::string state = "on";

	void declare(Command &command)
	{
		add_drawing_options(command, context)
			.option("NAME", "", "", into(name), Command::one)
			.option("STATE", "",
				"on, the default; off; blink; or ms lit and dark, as 200,800",
				into(state));
	}

	int run()
	{
		parse_icon(name, state, context.update);
		return draw(context);
	}
};

struct BarCommand : Subcommand {
	std::string name{};
	uint32_t percent = 0;

	void declare(Command &command)
	{
		add_drawing_options(command, context)
			.option("NAME", "", "", into(name), Command::one)
			.option("PERCENT", "", "", whole(percent), Command::one);
	}

	int run()
	{
		context.update.bars[name] = percent;
		return draw(context);
	}
};

struct SegmentCommand : Subcommand {
	Output output{};
	std::string state = "on";

	void declare(Command &command)
	{
		add_drawing_options(command, context)
			.option("COMMON", "", "", whole(output.common), Command::one)
			.option("SEGMENT", "", "", whole(output.segment), Command::one)
			.option("STATE", "", "on, the default, or off", into(state));
	}

	int run()
	{
		context.update.segments[output] = parse_switch(state);
		return draw(context);
	}
};

} // namespace

void add_mark_commands(Program &segctl)
{
	segctl.heading("Icons and bars");
	segctl.add<IconCommand>("icon", "Switch an icon");
	segctl.add<BarCommand>("bar", "Set a gauge");
	segctl.add<SegmentCommand>("segment", "Switch one output");
}

} // namespace segmentd::cli
