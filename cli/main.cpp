// SPDX-License-Identifier: MIT
#include <cmath>
#include <sysexits.h>

#include "build_config.h"
#include "cli/commands.h"
#include "lib/board/catalog.h"

namespace segmentd::cli {
namespace {

using enum Command::Count;

Command::Take whole(std::optional<uint64_t> &place)
{
	return [&place](const std::string &word) { place = parse_whole(word, INT64_MAX); };
}

Command::Take whole(uint32_t &place)
{
	return [&place](const std::string &word) {
		place = static_cast<uint32_t>(parse_whole(word, UINT32_MAX));
	};
}

Command::Take seconds(double &place)
{
	return [&place](const std::string &word) { place = parse_seconds(word); };
}

Command::Take onto(Names &list)
{
	return [&list](const std::string &word) { list.push_back(word); };
}

Command::Take under(const std::string &key, std::map<std::string, std::string> &table)
{
	return [key, &table](const std::string &word) { table[key] = word; };
}

/* Declares the commands. Each one's action runs once the whole line has been read. */
class CommandLine {
public:
	CommandLine()
	{
		segctl_.flag("--session", "Use the session bus", context_.session)
			.option("-p,--panel", "NAME", "The panel, if there are several",
				into(context_.panel))
			.option("--field", "NAME", "The field to draw in or to clear",
				into(context_.field))
			.flag("--json", "Print JSON", context_.json);
		add_reports();
		add_keys();
		add_texts();
		add_cells();
		add_marks();
		add_controls();
		add_setup();
		add_board_tools();
	}

	int run(int argc, char **argv)
	{
		segctl_.run(argc, argv);
		return status_;
	}

private:
	/* A command that replaces the digits, with the options of Update. */
	Command drawing(const char *name, const char *help, const std::function<void()> &fill_in)
	{
		const auto icon = [this](const std::string &word) {
			const size_t equals = word.find('=');

			parse_icon(word.substr(0, equals),
				   equals == word.npos ? "on" : word.substr(equals + 1), update_);
		};
		const auto action = [this, fill_in] {
			if (flag_)
				update_.blink_colon = true;
			fill_in();
			update_.text == "-" ? draw_lines(context_, update_)
					    : draw(context_, update_);
		};

		return segctl_.command(name, help, action)
			.option("--align", "SIDE", "left, center or right", into(update_.align))
			.option("--scroll-ms", "MS", "Time for each step of a long text",
				whole(update_.scroll_ms))
			.option("--passes", "N", "Forget it once it has scrolled by this often",
				whole(update_.scroll_passes))
			.option("--blink-ms", "MS", "Time lit, and time dark",
				whole(update_.blink_ms))
			.option("--blink-mask", "BITS", "Digits to blink; bit 0 is the leftmost",
				whole(update_.blink_mask))
			.flag("--blink-colon", "Blink the colon", flag_)
			.option("--icon", "NAME[=off|blink]", "Set an icon in the same frame", icon,
				one_each_time);
	}

	void add_reports()
	{
		segctl_.command("list", "List the panels", [this] { list(context_); });
		segctl_.command("status", "Show state, content and line timing",
				[this] { status(context_); });
		segctl_.command("view", "Draw the panels live",
				[this] { view(context_, flag_, words_); })
			.flag("--once", "Print one picture and exit", flag_)
			.option("--note", "LINE", "Lines to show below the panels", onto(words_),
				any);
	}

	void add_keys()
	{
		const auto listen = [this] {
			const Names actions = {"press", "release", "long", "repeat", "double"};

			if (!word_.empty() &&
			    (wait_.key.empty() || !std::ranges::count(actions, word_)))
				throw UsageError("--action needs --wait, and one of " +
						 join(actions));
			if (!word_.empty())
				wait_.action = word_;
			status_ = keys(context_, wait_);
		};

		segctl_.command("keys", "Print key events", listen)
			.option("--wait", "KEY", "Exit once this key is pressed", into(wait_.key))
			.option("--action", "ACTION",
				"Wait for release, long, repeat or double instead", into(word_))
			.option("--timeout", "SECONDS", "Give up after this long",
				seconds(wait_.timeout_seconds));
	}

	void add_texts()
	{
		const auto number = [this] {
			update_.number = parse_number(word_);
			if (!update_.number)
				throw UsageError(quote(word_) + " is not a number, such as -21.5");
		};
		const auto clock = [this] {
			update_.clock = word_;
			if (!update_.zone)
				update_.zone = own_zone();
		};
		const auto notify = [this] {
			if (context_.field)
				throw UsageError("a notice starts at the first field, and has a "
						 "line for each");
			act(context_, [this](Client &client, const PanelInfo &panel) {
				client.notify(panel.path, word_, ms_);
			});
		};

		drawing("text", "Show text; - shows each line of standard input",
			[this] { update_.text = word_; })
			.option("TEXT", "", "Put -- before one that looks like an option",
				into(word_), one);
		drawing("number", "Show a number, rounded to what fits", number)
			.option("VALUE", "", "", into(word_), one)
			.option("--decimals", "N", "Places after the point",
				whole(update_.decimals))
			.option("--unit", "TEXT", "Follows the number, if there is room",
				into(update_.unit));
		drawing("clock", "Show the time", clock)
			.option("FORMAT", "", "As for strftime; %H:%M by default", into(word_))
			.option("--zone", "ZONE", "Such as Asia/Tokyo; TZ by default",
				into(update_.zone))
			.option("--locale", "LOCALE", "For names of days and months",
				into(update_.locale));
		drawing("countdown", "Count down to zero", [this] {
			update_.countdown_ms = std::llround(seconds_ * 1000);
		}).option("SECONDS", "", "", seconds(seconds_), one);
		segctl_.command("notify", "Show text above everything for a while", notify)
			.option("TEXT", "", "", into(word_), one)
			.option("MS,--ms", "MS", "For how long; 2000 by default", whole(ms_));
	}

	void add_cells()
	{
		const auto digits = [this] {
			const Cells cells = parse_cells(words_, UINT8_MAX);

			update_.digits.emplace(cells.begin(), cells.end());
		};
		const auto frames = [this] {
			std::vector<Cells> &all = update_.frames.emplace();

			for (const std::string &frame : words_)
				all.push_back(parse_cells({frame}, all_segments));
		};

		drawing("digits",
			"Show cells in hexadecimal: bits 0 to 6 are a to g, bit 7 the point",
			digits)
			.option("CELL", "", "", onto(words_), any);
		drawing("cells", "The same for fourteen segments: bits 8 to 14 are g2, and h to m",
			[this] { update_.cells = parse_cells(words_, all_segments); })
			.option("CELL", "", "", onto(words_), any);
		drawing("frames", "Loop through frames, each given as cells with commas", frames)
			.option("FRAME", "", "", onto(words_), at_least_one)
			.option("--frame-ms", "MS", "Time for each frame", whole(update_.frame_ms));
	}

	void add_marks()
	{
		const auto icon = [this] {
			parse_icon(word_, switch_, update_);
			draw(context_, update_);
		};

		segctl_.command("icon", "Switch an icon", icon)
			.option("NAME", "", "", into(word_), one)
			.option("STATE", "", "on, the default, off or blink", into(switch_));
		segctl_.command("bar", "Set a gauge",
				[this] {
					draw(context_, {.bars = {{word_, percent_}}});
				})
			.option("NAME", "", "", into(word_), one)
			.option("PERCENT", "", "", whole(percent_), one);
		segctl_.command("segment", "Switch one output",
				[this] {
					draw(context_,
					     {.segments = {{output_, parse_switch(switch_)}}});
				})
			.option("COMMON", "", "", whole(output_.common), one)
			.option("SEGMENT", "", "", whole(output_.segment), one)
			.option("STATE", "", "on, the default, or off", into(switch_));
		segctl_.command("forget",
				"Give icons, bars, fields or digits back to what lies below",
				[this] { draw(context_, {.forget = words_}); })
			.option("NAME", "", "", onto(words_), at_least_one);
	}

	void add_controls()
	{
		const auto brightness = [this] {
			word_.empty() ? print_brightness(context_)
				      : set_brightness(context_, parse_level(word_));
		};
		const auto power = [this](bool on) {
			act(context_, [on](Client &client, const PanelInfo &panel) {
				client.set_power(panel.path, on);
			});
		};
		const auto clear = [this] {
			if (context_.field)
				return draw(context_, {.forget = {"field:" + *context_.field}});
			act(context_, [](Client &client, const PanelInfo &panel) {
				client.clear(panel.path);
			});
		};

		segctl_.command("brightness", "Set the brightness, or print it", brightness)
			.option("LEVEL", "", "0 is dark; +1 and -1 are steps", into(word_));
		segctl_.command("on", "Light the panel", [power] { power(true); });
		segctl_.command("off", "Darken the panel, and keep its content",
				[power] { power(false); });
		segctl_.command("clear", "Forget all content, or one field's", clear);
		segctl_.command("test", "Light everything, then restore the picture",
				[this] { lamp_test(context_, ms_ * 1ms); })
			.option("MS,--ms", "MS", "For how long; 2000 by default", whole(ms_));
	}

	void add_setup()
	{
		auto &wires = draft_.wires;

		segctl_.command("setup", "Add a panel, by questions or by these options",
				[this] { setup(context_, word_, draft_); })
			.option("--config", "FILE", "Add it in conf.d beside this file",
				into(word_))
			.option("--board", "NAME", "A board, or a bare chip", into(draft_.module))
			.option("--clk", "LINE", "As pin16, an offset or a name",
				under("clk", wires))
			.option("--dio", "LINE", "The data line", under("dio", wires))
			.option("--stb", "LINE", "The strobe, if the chip has one",
				under("stb", wires))
			.option("--gpiochip", "CHIP", "If it is not the Pi's header",
				under("gpiochip", wires))
			.option("--i2c", "BUS", "A node, a number or an adapter's name",
				under("i2c", wires))
			.option("--spi", "DEVICE", "Such as /dev/spidev0.0", under("spi", wires));
		segctl_.command("reload", "Apply the configuration anew",
				[this] { Client(context_.session).reload(); });
	}

	void add_board_tools()
	{
		auto &signals = decode_.signals;

		segctl_.command("boards", "List the board files",
				[this] {
					boards(context_,
					       word_.empty() ? default_config_path() : word_);
				})
			.option("--config", "FILE", "Look in boards/ beside this file",
				into(word_));
		segctl_.command("map", "Find a panel's wiring, and write a board file",
				[this] { map(context_, word_, flag_); })
			.option("FILE", "", "Standard output by default", into(word_))
			.flag("--force", "Replace the file without asking", flag_);
		segctl_.command("decode",
				"Tell what a chip showed, from a logic analyser's capture",
				[this] { decode(context_, decode_); })
			.option("FILE", "", "A VCD file, or - for standard input",
				into(decode_.path), one)
			.option("--chip", "CHIP", "", into(decode_.chip))
			.option("--board", "BOARD", "A name or a file; also prints the digits",
				into(decode_.board))
			.option("--clk", "NAME", "The clock's signal", under("clk", signals))
			.option("--dio", "NAME", "The data line's", under("dio", signals))
			.option("--stb", "NAME", "The strobe's", under("stb", signals));
		segctl_.command("import-openvfd", "Print a board file for an OpenVFD vfd.conf",
				[this] { import_board(context_, word_); })
			.option("FILE", "", "", into(word_), one);
	}

	Command segctl_{"segctl", "Controls the panels of segmentd.", SEGMENTD_VERSION};
	Context context_;
	int status_ = EXIT_SUCCESS;
	Update update_;
	KeyWait wait_;
	Draft draft_;
	DecodeOptions decode_;
	Names words_;
	std::string word_;
	std::string switch_ = "on";
	Output output_;
	uint32_t ms_ = 2000;
	uint32_t percent_ = 0;
	double seconds_ = 0;
	bool flag_ = false;
};

} // namespace
} // namespace segmentd::cli

int main(int argc, char **argv)
{
	try {
		return segmentd::cli::CommandLine().run(argc, argv);
	} catch (const std::exception &error) {
		std::fprintf(stderr, "segctl: %s\n", segmentd::printable(error.what()).c_str());
		return dynamic_cast<const segmentd::UsageError *>(&error) ? EX_USAGE : EXIT_FAILURE;
	}
}
