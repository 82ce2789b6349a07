// SPDX-License-Identifier: MIT
#include <sysexits.h>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "build_config.h"
#include "cli/commands.h"
#include "cli/words.h"
#include "lib/board/catalog.h"

namespace segmentd::cli {
namespace {

/* CLI::Range lets "nan" through. */
std::string valid_seconds(const std::string &text)
{
	const double seconds = std::strtod(text.c_str(), nullptr);

	return seconds >= 0 && seconds <= 1e9 ? "" : quote(text) + " is not from 0 to 1e9 seconds";
}

/* CLI11 wraps a negative number round to fit 64 unsigned bits. */
std::string not_negative(const std::string &text)
{
	return text.starts_with('-') ? quote(text) + " cannot be negative" : "";
}

/* No argument can hold this, so it can hide a leading dash from CLI11. */
constexpr char shield = '\0';

/* Also takes the zeros off a whole number, which CLI11 would read as octal. */
void read_plainly(CLI::App &app)
{
	for (CLI::Option *option : app.get_options()) {
		const bool whole = option->get_type_name().starts_with("UINT");

		if (option->get_expected_max())
			option->transform([whole](std::string word) {
				word.erase(0, word.starts_with(shield));
				while (whole && word.size() > 1 && word[0] == '0' &&
				       std::isdigit(word[1]))
					word.erase(0, 1);
				return word;
			});
	}
	for (CLI::App *command : app.get_subcommands({}))
		read_plainly(*command);
}

/* Declares the commands. Each one's callback runs once the whole line has been parsed. */
class CommandLine {
public:
	CommandLine()
	{
		app_.require_subcommand(1);
		app_.fallthrough();
		app_.add_flag("--session", context_.session, "Use the session bus");
		app_.add_option("-p,--panel", context_.panel, "The panel, if there are several")
			->type_name("NAME");
		app_.add_flag("--json", context_.json, "Print JSON");
		app_.add_option_function<std::string>(
			    "--field", [this](const std::string &name) { context_.field = name; },
			    "The field to draw in or to clear")
			->type_name("NAME");
		app_.set_version_flag("--version", "segctl " SEGMENTD_VERSION);
		app_.footer("Put -- before a text that looks like an option.");
		add_reports();
		add_digits();
		add_controls();
		add_setup();
		read_plainly(app_);
	}

	int run(int argc, char **argv)
	{
		Names words(std::reverse_iterator(argv + argc), std::reverse_iterator(argv + 1));

		for (std::string &word : words)
			word.insert(0, is_dashed_value(word), shield);
		try {
			app_.parse(words);
		} catch (const CLI::Success &help) {
			return app_.exit(help);
		} catch (const CLI::ParseError &error) {
			const Names extra = app_.remaining();

			fmt::print(stderr, "segctl: {}; see \"segctl --help\"\n",
				   extra.empty() ? printable(error.what())
						 : "cannot make sense of " +
							   quote(extra[0].substr(
								   extra[0].starts_with(shield))));
			return EX_USAGE;
		}
		return status_;
	}

private:
	CLI::App *command(const char *name, const char *help, std::function<void()> action)
	{
		return app_.add_subcommand(name, help)->callback(std::move(action));
	}

	template <typename T>
	void optional(CLI::App *on, const char *name, std::optional<T> &value, const char *help)
	{
		CLI::Option *option = on->add_option_function<T>(
			name, [&value](const T &given) { value = given; }, help);

		if (std::is_unsigned_v<T>)
			option->check(not_negative);
	}

	/* A command that replaces the digits, with the options of Update. */
	CLI::App *drawing(const char *name, const char *help, const std::function<void()> &action)
	{
		CLI::App *added = command(name, help, [this, action] {
			for (const std::string &icon : icons_) {
				const size_t equals = icon.find('=');

				parse_icon(icon.substr(0, equals),
					   equals == icon.npos ? "on" : icon.substr(equals + 1),
					   update_);
			}
			action();
		});

		optional(added, "--align", update_.align, "left, center or right");
		optional(added, "--scroll-ms", update_.scroll_ms,
			 "Time for each step of a long text");
		optional(added, "--passes", update_.scroll_passes,
			 "Forget it once it has scrolled by this often");
		optional(added, "--blink-ms", update_.blink_ms, "Time lit, and time dark");
		optional(added, "--blink-mask", update_.blink_mask,
			 "Digits to blink; bit 0 is the leftmost");
		added->add_flag_callback(
			"--blink-colon", [this] { update_.blink_colon = true; }, "Blink the colon");
		added->add_option("--icon", icons_, "Set an icon in the same frame")
			->type_name("NAME[=off|blink]")
			->allow_extra_args(false);
		return added;
	}

	void add_reports()
	{
		command("list", "List the panels", [this] { list(context_); });
		command("status", "Show state, content and line timing",
			[this] { status(context_); });

		CLI::App *live = command("view", "Draw the panels live",
					 [this] { view(context_, flag_, words_); });

		live->add_flag("--once", flag_, "Print one picture and exit");
		live->add_option("--note", words_, "Lines to show below the panels");

		CLI::App *events = command("keys", "Print key events",
					   [this] { status_ = keys(context_, wait_); });
		CLI::Option *wait =
			events->add_option("--wait", wait_.key, "Exit once this key is pressed")
				->type_name("KEY");

		events->add_option("--action", wait_.action, "Wait for this instead of a press")
			->check(CLI::IsMember({"press", "release", "long", "repeat", "double"}))
			->needs(wait);
		events->add_option("--timeout", wait_.timeout_seconds,
				   "Give up after this many seconds")
			->check(valid_seconds);
	}

	void add_digits()
	{
		drawing("text", "Show text; - shows each line of standard input",
			[this] {
				update_.text = word_;
				word_ == "-" ? draw_lines(context_, update_)
					     : draw(context_, update_);
			})
			->add_option("TEXT", word_)
			->required();

		drawing("digits",
			"Show cells in hexadecimal: bits 0 to 6 are a to g, bit 7 the point",
			[this] {
				const Cells cells = parse_cells(words_, UINT8_MAX);

				update_.digits.emplace(cells.begin(), cells.end());
				draw(context_, update_);
			})
			->add_option("CELL", words_);
		drawing("cells", "The same for fourteen segments: bits 8 to 14 are g2, and h to m",
			[this] {
				update_.cells = parse_cells(words_, all_segments);
				draw(context_, update_);
			})
			->add_option("CELL", words_);

		CLI::App *number = drawing("number", "Show a number, rounded to what fits", [this] {
			update_.number = parse_number(word_);
			if (!update_.number)
				throw UsageError(quote(word_) + " is not a number, such as -21.5");
			draw(context_, update_);
		});
		CLI::App *clock = drawing("clock", "Show the time", [this] {
			update_.clock = word_;
			if (!update_.zone)
				update_.zone = own_zone();
			draw(context_, update_);
		});

		number->add_option("VALUE", word_)->required();
		optional(number, "--decimals", update_.decimals, "Places after the point");
		optional(number, "--unit", update_.unit, "Follows the number, if there is room");
		clock->add_option("FORMAT", word_, "As for strftime; %H:%M by default");
		optional(clock, "--zone", update_.zone, "Such as Asia/Tokyo; TZ by default");
		optional(clock, "--locale", update_.locale, "For names of days and months");

		drawing("countdown", "Count down to zero",
			[this] {
				update_.countdown_ms = std::llround(seconds_ * 1000);
				draw(context_, update_);
			})
			->add_option("SECONDS", seconds_)
			->required()
			->check(valid_seconds);

		CLI::App *frames = drawing(
			"frames", "Loop through frames, each given as cells with commas", [this] {
				std::vector<Cells> &all = update_.frames.emplace();

				for (const std::string &frame : words_)
					all.push_back(parse_cells({frame}, all_segments));
				draw(context_, update_);
			});

		frames->add_option("FRAME", words_)->required();
		optional(frames, "--frame-ms", update_.frame_ms, "Time for each frame");

		CLI::App *notice =
			command("notify", "Show text above everything for a while", [this] {
				if (context_.field)
					throw UsageError("a notice starts at the first field, and "
							 "has a line for each");
				act(context_, [this](Client &client, const PanelInfo &panel) {
					client.notify(panel.path, word_, ms_);
				});
			});

		notice->add_option("TEXT", word_)->required();
		notice->add_option("MS,--ms", ms_, "For how long; 2000 by default");
	}

	void add_controls()
	{
		CLI::App *icon = command("icon", "Switch an icon", [this] {
			parse_icon(word_, switch_, update_);
			draw(context_, update_);
		});
		CLI::App *bar = command("bar", "Set a gauge", [this] {
			draw(context_, {.bars = {{word_, percent_}}});
		});
		CLI::App *segment = command("segment", "Switch one output", [this] {
			draw(context_, {.segments = {{output_, parse_switch(switch_)}}});
		});
		CLI::App *brightness =
			command("brightness", "Set the brightness, or print it", [this] {
				word_.empty() ? print_brightness(context_)
					      : set_brightness(context_, parse_level(word_));
			});

		icon->add_option("NAME", word_)->required();
		segment->add_option("COMMON", output_.common)->required();
		segment->add_option("SEGMENT", output_.segment)->required();
		icon->add_option("STATE", switch_, "on, the default, off or blink");
		segment->add_option("STATE", switch_, "on, the default, or off");
		bar->add_option("NAME", word_)->required();
		bar->add_option("PERCENT", percent_)->required()->check(not_negative);
		brightness->add_option("LEVEL", word_, "0 is dark; +1 and -1 are steps");

		for (const bool on : {true, false})
			command(on ? "on" : "off",
				on ? "Light the panel" : "Darken the panel, and keep its content",
				[this, on] {
					act(context_, [on](Client &client, const PanelInfo &panel) {
						client.set_power(panel.path, on);
					});
				});
		command("clear", "Forget all content, or one field's", [this] {
			if (context_.field)
				return draw(context_, {.forget = {*context_.field}});
			act(context_, [](Client &client, const PanelInfo &panel) {
				client.clear(panel.path);
			});
		});
		command("forget",
			"Give icons, bars, fields, digits or segments back to what lies below",
			[this] { draw(context_, {.forget = words_}); })
			->add_option("NAME", words_)
			->required();
		command("test", "Light everything, then restore the picture", [this] {
			lamp_test(context_, ms_ * 1ms);
		})->add_option("MS,--ms", ms_, "For how long; 2000 by default");
	}

	void add_wizard()
	{
		CLI::App *wizard = command("setup", "Add a panel, by questions or by these options",
					   [this] { setup(context_, word_, draft_); });
		const auto wire = [&](const std::string &setting, const char *type,
				      const char *help) {
			return wizard
				->add_option_function<std::string>(
					"--" + setting,
					[this, setting](const std::string &given) {
						draft_.wires[setting] = given;
					},
					help)
				->type_name(type);
		};

		wizard->add_option("--config", word_, "Add it in conf.d beside this file")
			->type_name("FILE");
		wizard->add_option("--board", draft_.module, "A board, or a bare chip")
			->type_name("NAME");
		wire("clk", "LINE", "As pin16, an offset or a name");
		wire("dio", "LINE", "The data line");
		wire("stb", "LINE", "The strobe, if the chip has one");
		wire("gpiochip", "CHIP", "If it is not the Raspberry Pi's header");
		wire("i2c", "BUS", "In place of lines: a node, a number or an adapter's name");
		wire("spi", "DEVICE", "In place of lines, as /dev/spidev0.0");
	}

	void add_decoder()
	{
		CLI::App *decoder = command(
			"decode", "Tell what a chip showed, from a logic analyser's capture",
			[this] { decode(context_, decode_); });

		decoder->add_option("FILE", decode_.path, "A VCD file, or - for standard input")
			->required();
		decoder->add_option("--chip", decode_.chip)->type_name("CHIP");
		decoder->add_option("--board", decode_.board,
				    "A name or a file; also prints the digits")
			->type_name("BOARD");
		for (const std::string line : {"clk", "dio", "stb"})
			decoder->add_option_function<std::string>(
				       "--" + line,
				       [this, line](const std::string &name) {
					       decode_.signals[line] = name;
				       },
				       "That line's signal")
				->type_name("NAME");
	}

	void add_setup()
	{
		add_wizard();
		add_decoder();
		command("reload", "Apply the configuration anew",
			[this] { Client(context_.session).reload(); });
		command("boards", "List the board files",
			[this] { boards(context_, word_.empty() ? default_config_path() : word_); })
			->add_option("--config", word_, "Look in boards/ beside this file")
			->type_name("FILE");

		CLI::App *wizard = command("map", "Find a panel's wiring, and write a board file",
					   [this] { map(context_, word_, flag_); });

		wizard->add_option("FILE", word_, "Standard output by default");
		wizard->add_flag("--force", flag_, "Replace the file without asking");
		command("import-openvfd", "Print a board file for an OpenVFD vfd.conf",
			[this] { import_board(context_, word_); })
			->add_option("FILE", word_)
			->required();
	}

	CLI::App app_{"Controls the panels of segmentd.", "segctl"};
	Context context_;
	int status_ = EXIT_SUCCESS;

	Update update_;
	KeyWait wait_;
	Draft draft_;
	DecodeOptions decode_;
	Names icons_;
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
		return dynamic_cast<const segmentd::cli::UsageError *>(&error) ? EX_USAGE
									       : EXIT_FAILURE;
	}
}
