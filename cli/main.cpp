// SPDX-License-Identifier: MIT
#include <sysexits.h>

#include "build_config.h"
#include "cli/ask.h"
#include "cli/common/options.h"
#include "cli/drawing_commands.h"
#include "lib/board/catalog.h"

namespace segmentd::cli {
namespace {

using enum Command::Count;

/* Declares the commands. Each one's action runs once the whole line has been read. */
class CommandLine {
public:
	CommandLine()
	{
		context_.panel = variable("SEGMENTD_PANEL");
		segctl_.session_flag(context_.session)
			.option("-p,--panel", "NAME",
				"The panel, if there are several; or SEGMENTD_PANEL",
				into(context_.panel))
			.flag("--json", "Print JSON", context_.json);
		segctl_.heading("Options for drawing");
		segctl_.option("--field", "NAME", "The field to draw in or to clear",
			       into(context_.field))
			.option("--layer", "NAME", "Draw on this named layer",
				[this](const std::string &word) {
					context_.layer = parse_layer_name(word);
				})
			.option("--priority", "N", "That layer's; 0 for a new one",
				[this](const std::string &word) {
					context_.priority = parse_priority(word);
				})
			.option("--expires", "TIME", "Forget what is drawn after this long",
				time_in_ms(context_.expires_ms))
			.option("--expired-text", "TEXT", "Shown in place of the digits then",
				into(context_.expired_text))
			.flag("--urgent", "Make it seen and heard, whatever else happens",
			      context_.urgent)
			.flag("--awake", "Keep the panel from idling meanwhile", context_.awake)
			.option("--sound", "MS,...", "Times on and off for the buzzer, repeated",
				[this](const std::string &word) {
					context_.sound = parse_times(word);
				})
			.option("--grab", "KEY,...",
				"Keys that the layer takes; * is all, and !KEY is not that",
				listed(context_.grabs))
			.option("--close-on", "KEY,...", "Keys that close the layer",
				listed(context_.closing_keys));
		drawing_.declare();
		segctl_.heading("Keys");
		add_keys();
		declare_ask(segctl_, context_, status_);
		segctl_.heading("Light and sound");
		add_controls();
		add_sound_and_sleep();
		segctl_.heading("Looking");
		add_reports();
		segctl_.heading("Simulated panels");
		add_simulation();
		segctl_.heading("Setting up");
		add_setup();
		add_board_tools();
		segctl_.heading("Help");
		segctl_.command("help", "Show this, or one command's help",
				[this] { segctl_.print_help(words_); })
			.option("COMMAND", "", "", onto(words_), any);
	}

	int run(int argc, char **argv)
	{
		segctl_.run(argc, argv);
		return status_;
	}

private:
	void add_reports()
	{
		segctl_.command("list", "List the panels", [this] { list(context_); });
		segctl_.command("status", "Show state, content and line timing",
				[this] {
					status_ = status(context_) || !checks_ ? EXIT_SUCCESS
									       : EXIT_FAILURE;
				})
			.option("PANEL", "", "All by default", into(context_.panel))
			.flag("--check", "Exit with 1 if a panel is offline or has a fault",
			      checks_);
		segctl_.command("shown", "Print what a person reads",
				[this] { print_shown(context_); })
			.takes({"--field"})
			.option("PANEL", "", "", into(context_.panel));
		segctl_.command("view", "Draw the panels live", [this] { view(context_, view_); })
			.option("PANEL", "", "All by default", into(context_.panel))
			.flag("--once", "Print one picture and exit", view_.once)
			.option("--select", "NAME", "The panel whose keys are worked at first",
				into(view_.selected))
			.option("--note", "LINE", "Lines to show below the panels",
				onto(view_.notes), any);
	}

	void add_keys()
	{
		const auto listen = [this] {
			const Names actions = {"press", "release", "long", "repeat", "double",
					       "click", "cancel",  "on",   "off",    "unknown"};

			if (!wait_.action.empty() && !std::ranges::count(actions, wait_.action))
				throw UsageError("--action needs one of " + join(actions));
			status_ = keys(context_, wait_);
		};

		segctl_.command("keys", "Print key events", listen)
			.takes({"--priority"})
			.option("--wait", "KEY", "Exit once one of these keys is pressed",
				onto(wait_.keys), any)
			.option("--action", "ACTION",
				"Only press, release, long, repeat, double, click, cancel or a "
				"state",
				in_lower_case(wait_.action))
			.flag("--follow", "With --wait, go on after the first", wait_.follows)
			.flag("--grab", "Keep those keys, or all, from other programs", wait_.grabs)
			.option("--timeout", "TIME", "Give up after this long",
				seconds(wait_.timeout_seconds));
		segctl_.command("switch", "Print a switch's state, or wait for one",
				[this] { work_switch(); })
			.option("NAME", "", "", into(word_), one)
			.option("STATE", "", "On a simulated panel, moves it to on or off",
				into(level_))
			.option("--wait", "STATE", "Return once it is on, or off",
				[this](const std::string &word) {
					wait_.action = parse_switch(word) ? "on" : "off";
				})
			.option("--timeout", "TIME", "Give up after this long",
				seconds(wait_.timeout_seconds));
	}

	void work_switch()
	{
		if (!level_.empty()) {
			const bool on = parse_switch(level_);

			simulate([&](Client &client, auto &path) {
				client.set_key(path, word_, on);
			});
			wait_.action = on ? "on" : "off";
		}
		status_ = read_switch(context_, word_, wait_);
	}

	void simulate(const std::function<void(Client &, const std::string &path)> &action) const
	{
		Client client(context_.session);
		const PanelInfo panel = client.panel(context_.panel);

		if (!panel.simulated)
			throw std::runtime_error(
				"panel " + panel.name +
				" is real, and this is only for a simulated panel");
		action(client, panel.path);
	}

	void add_simulation()
	{
		const auto press = [this] {
			simulate([this](Client &client, auto &path) {
				client.press(path, word_, hold_ms_);
			});
		};
		const auto inject = [this] {
			simulate(
				[this](Client &client, auto &path) { client.inject(path, word_); });
		};
		const auto skip = [this] {
			const uint64_t ms = parse_time(word_);

			simulate([ms](Client &client, auto &path) { client.skip(path, ms); });
		};

		segctl_.command("press", "Press a key", press)
			.option("KEY", "", "", into(word_), one)
			.option("MS", "", "For how long; a tap by default", milliseconds(hold_ms_));
		segctl_.command("skip", "Let time pass at once", skip)
			.option("TIME", "", "Such as 90s, 20m, 1:30, or seconds", into(word_), one);
		segctl_.command("inject", "Give the panel a fault", inject)
			.option("FAULT", "", "Such as unplug or busy@buzzer; none ends it",
				into(word_), one);
	}

	void add_sound_and_sleep()
	{
		const auto beep = [this] {
			std::vector<uint32_t> ms;

			if (words_.empty())
				words_ = {"100"};
			for (const std::string &word : words_)
				ms.push_back(parse_ms(word));
			cli::beep(context_, ms, times_);
		};
		const auto wake = [this] {
			act(context_, [](Client &client, const PanelInfo &panel) {
				client.wake(panel.path);
			});
		};

		segctl_.command("beep", "Sound the buzzer", beep)
			.option("MS", "",
				"Times on and off in turn; 100 by default, and 0 for silence",
				onto(words_), any)
			.option("--times", "N", "How often to play them", whole(times_));
		segctl_.command("mute",
				"Silence all but urgent sounds, or print whether it is muted",
				[this] { mute(context_, level_); })
			.option("STATE", "", "on, off or toggle", into(level_));
		segctl_.command("wake", "Light a panel that has gone idle", wake);
	}

	void add_controls()
	{
		const auto brightness = [this] {
			if (level_.empty())
				print_brightness(context_);
			else
				set_brightness(context_, parse_level(level_));
		};
		const auto power = [this](bool on) {
			act(context_, [on](Client &client, const PanelInfo &panel) {
				client.set_power(panel.path, on);
			});
		};

		segctl_.command("brightness", "Set the brightness, or print it", brightness)
			.option("LEVEL", "", "0 is dark; +1 and -1 are steps", into(level_));
		segctl_.command("on", "Light the panel", [power] { power(true); });
		segctl_.command("off", "Darken the panel, and keep its content",
				[power] { power(false); });
		segctl_.command("test", "Light everything, then restore the picture",
				[this] { lamp_test(context_, test_ms_ * 1ms); })
			.option("MS,--ms", "MS", "For how long; 2s by default",
				milliseconds(test_ms_));
	}

	void add_setup()
	{
		auto &wires = draft_.wires;

		segctl_.command("setup", "Add a panel, by questions or by these options",
				[this] { setup(context_, config_, draft_); })
			.option("--config", "FILE", "Add it in conf.d beside this file",
				into(config_))
			.option("--board", "NAME", "A board, its file, or a bare chip",
				into(draft_.module))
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
		segctl_.command("remove", "Remove a panel that setup has added",
				[this] { remove_panel(context_, config_); })
			.option("PANEL", "", "", into(context_.panel))
			.option("--config", "FILE", "It is in conf.d beside this file",
				into(config_));
		segctl_.command("reload", "Apply the configuration anew",
				[this] { Client(context_.session).reload(); });
	}

	void add_board_tools()
	{
		auto &signals = decode_.signals;

		segctl_.command("boards", "List the board files",
				[this] {
					boards(context_,
					       config_.empty() ? default_config_path() : config_);
				})
			.option("--config", "FILE", "Look in boards/ beside this file",
				into(config_));
		segctl_.command("map", "Find a panel's wiring, and write a board file",
				[this] { map(context_, file_, force_); })
			.option("FILE", "", "Standard output by default", into(file_))
			.flag("--force", "Replace the file without asking", force_);
		segctl_.command("decode",
				"Tell what a chip showed, from a logic analyser's capture",
				[this] { decode(context_, decode_); })
			.option("FILE", "", "A VCD file, or - for standard input",
				into(decode_.path), one)
			.option("--chip", "CHIP", "", into(decode_.chip))
			.option("--board", "BOARD", "A name or a file; also prints the digits",
				into(decode_.board))
			.option("--modules", "N", "The MAX7219s in a cascade",
				whole(decode_.modules))
			.option("--clk", "NAME", "The clock's signal", under("clk", signals))
			.option("--dio", "NAME", "The data line's", under("dio", signals))
			.option("--stb", "NAME", "The strobe's", under("stb", signals));
		segctl_.command("import-openvfd", "Print a board file for OpenVFD's settings",
				[this] { import_board(context_, file_); })
			.option("FILE", "", "", into(file_), one);
	}

	Command segctl_{"segctl", "Controls the panels of segmentd.", SEGMENTD_VERSION};
	Context context_;
	int status_ = EXIT_SUCCESS;
	DrawingCommands drawing_{segctl_, context_, status_};
	KeyWait wait_;
	Draft draft_;
	DecodeOptions decode_;
	ViewOptions view_;
	Names words_;
	std::string word_;
	std::string level_;
	std::string config_;
	std::string file_;
	uint32_t test_ms_ = 2000;
	uint32_t hold_ms_ = 0;
	uint32_t times_ = 1;
	bool force_ = false;
	bool checks_ = false;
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
