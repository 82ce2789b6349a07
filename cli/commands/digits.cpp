// SPDX-License-Identifier: MIT
/* The commands that show a text, a number, the time or cells. */
#include <fmt/format.h>

#include "cli/commands/program.h"
#include "cli/draw/draw.h"

namespace segmentd::cli {
namespace {

struct TextCommand : Subcommand {
	void declare(Command &command)
	{
		add_digit_options(command, context)
			.option("TEXT", "", "Put -- before one that looks like an option",
				into(context.update.text), Command::one);
	}

	int run() const
	{
		if (context.update.text == "-")
			return draw_lines(context);
		return draw(context);
	}
};

struct NumberCommand : Subcommand {
	std::string value{};

	void declare(Command &command)
	{
		Update &update = context.update;

		add_digit_options(command, context)
			.option("VALUE", "", "", into(value), Command::one)
			.option("--decimals", "N", "Places after the point", whole(update.decimals))
			.option("--pad", "N", "Whole digits, with leading zeros", whole(update.pad))
			.option("--unit", "TEXT", "Follows the number, if there is room",
				into(update.unit))
			.flag("--exact", "Show every place and the unit, or else HI or LO",
			      update.exact);
	}

	int run()
	{
		context.update.number = value == "-" ? Number() : parse_number(value);
		if (!context.update.number)
			throw UsageError(quote(value) + " is not a number, such as -21.5");
		if (value == "-")
			return draw_lines(context);
		return draw(context);
	}
};

struct ClockCommand : Subcommand {
	std::string format{};

	void declare(Command &command)
	{
		add_digit_options(command, context)
			.option("FORMAT", "", "As for strftime; %H:%M by default", into(format))
			.option("--zone", "ZONE", "Such as Asia/Tokyo; TZ by default",
				into(context.update.zone))
			.option("--locale", "LOCALE", "For names of days and months",
				into(context.update.locale));
	}

	int run()
	{
		context.update.clock = format;
		if (!context.update.zone)
			context.update.zone = own_zone();
		return draw(context);
	}
};

struct NotifyCommand : Subcommand {
	std::string text{};
	uint32_t ms = 2000;

	void declare(Command &command)
	{
		const auto time = [this](const std::string &word) {
			ms = parse_ms(word);
			if (ms > 0 && ms < 100 && word == std::to_string(ms))
				fmt::print(stderr,
					   "segctl: {0} is {0} ms; for seconds, write {0}s\n", ms);
		};

		command.option("TEXT", "", "", into(text), Command::one)
			.option("MS,--ms", "MS", "For how long; 2s by default", time);
	}

	void run() const
	{
		if (context.field)
			throw UsageError(
				"a notice starts at the first field, and has a line for each");
		if (context.layer || context.has_something_to_draw())
			throw UsageError(
				"a notice lies above all layers, and takes only a text and a time");
		act(context, [this](Client &client, const PanelInfo &panel) {
			client.notify(panel.path, text, ms);
		});
	}
};

struct CellsCommand : Subcommand {
	bool is_wide = false;
	Names words{};

	void declare(Command &command)
	{
		add_digit_options(command, context)
			.option("CELL", "", "", onto(words), Command::any);
	}

	int run()
	{
		const Cells cells = parse_cells(words, is_wide ? all_segments : UINT8_MAX);

		if (is_wide)
			context.update.cells = cells;
		else
			context.update.digits.emplace(cells.begin(), cells.end());
		return draw(context);
	}
};

struct FramesCommand : Subcommand {
	Names words{};

	void declare(Command &command)
	{
		add_digit_options(command, context)
			.option("FRAME", "", "", onto(words), Command::at_least_one)
			.option("--frame-ms", "MS", "Time for each frame",
				milliseconds(context.update.frame_ms));
	}

	int run()
	{
		std::vector<Cells> &frames = context.update.frames.emplace();

		for (const std::string &frame : words)
			frames.push_back(parse_cells({frame}, all_segments));
		return draw(context);
	}
};

} // namespace

void add_digit_commands(Program &segctl)
{
	segctl.heading("Digits");
	segctl.add<TextCommand>("text", "Show text; - shows the newest line of standard input");
	segctl.add<NumberCommand>(
		"number", "Show a number, rounded to what fits; - reads one from each line");
	segctl.add<ClockCommand>("clock", "Show the time");
	segctl.add<NotifyCommand>("notify", "Show text above everything for a while");
	segctl.add<CellsCommand>(
		"digits", "Show cells in hexadecimal: bits 0 to 6 are a to g, bit 7 the point");
	segctl.add<CellsCommand>(
		"cells", "The same for fourteen segments: bits 8 to 14 are g2, and h to m", true);
	segctl.add<FramesCommand>("frames", "Loop through frames, each given as cells with commas");
}

} // namespace segmentd::cli
