// SPDX-License-Identifier: MIT
/* The commands that list board files, and that make them. */
#include <fstream>

#include <fmt/format.h>

#include "cli/boards/openvfd.h"
#include "cli/boards/writer.h"
#include "cli/commands/program.h"
#include "cli/common/config_change.h"
#include "cli/decode/decoder.h"
#include "cli/map/live_panel.h"
#include "cli/setup/draft.h"
#include "lib/board/catalog.h"
#include "lib/board/chip_hint.h"
#include "lib/board/parser.h"
#include "lib/board/row.h"
#include "lib/files/text_file.h"
#include "lib/files/toml.h"

namespace segmentd::cli {
namespace {

namespace fs = std::filesystem;

struct BoardsCommand : Subcommand {
	std::string config{};

	void declare(Command &command)
	{
		command.option("--config", "FILE", "Look in boards/ beside this file",
			       into(config));
	}

	void run() const
	{
		const std::string config_path = config.empty() ? default_config_path() : config;
		Json::List all;

		for (const auto &[name, path] : find_boards(config_path)) {
			Json::Members entry = {{"name", name}, {"path", path}};
			std::string line;

			try {
				const Board board = parse_board(read_toml(path));

				append(entry, {{"chip", std::string(board.chip->name)},
					       {"description", board.description},
					       {"digit_count", board.digits.size()},
					       {"icons", names_of(board.icons)},
					       {"keys", names_of(board.keys)}});
				line = fmt::format("{:<9} {}", board.chip->name, board.description);
			} catch (const FileError &error) {
				entry.emplace_back("error", error.what());
				line = std::string("error: ") + error.what();
			}
			all.emplace_back(entry);
			if (!context.json)
				print_line(printable(fmt::format("{:<16} {}", name, line)));
		}
		if (context.json)
			print_list(all);
	}
};

void print_board(const Context &context, const std::string &file)
{
	if (context.json)
		print_object({{"board", file}});
	else
		print_line(file.substr(0, file.size() - 1));
}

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

struct MapCommand : Subcommand {
	std::string path{};
	bool force = false;

	void declare(Command &command)
	{
		command.option("FILE", "", "Standard output by default", into(path))
			.flag("--force", "Replace the file without asking", force);
	}

	void run()
	{
		Prompt prompt;
		const std::string config = Client(context.session).config_path();
		std::optional<LivePanel> panel(std::in_place, context.session, context.panel,
					       prompt);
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
};

void print_change(const Context &context, const Change &change)
{
	const auto &[time, what, value] = change;

	if (context.json)
		print_object({{"time_ns", time.count()}, {"what", what}, {"value", value}});
	else
		print_line(fmt::format("{:>4}.{:06} {:<10} {}", time / 1s, time % 1s / 1us, what,
				       value));
}

struct DecodeCommand : Subcommand {
	std::string path{};
	std::string chip{};
	std::string board{};
	uint32_t modules = 1;
	std::map<std::string, std::string> signals{};

	void declare(Command &command)
	{
		command.option("FILE", "", "A VCD file, or - for standard input", into(path),
			       Command::one)
			.option("--chip", "CHIP", "", into(chip))
			.option("--board", "BOARD", "A name or a file; also prints the digits",
				into(board))
			.option("--modules", "N", "The MAX7219s in a cascade", whole(modules))
			.option("--clk", "NAME", "The clock's signal", under("clk", signals))
			.option("--dio", "NAME", "The data line's", under("dio", signals))
			.option("--stb", "NAME", "The strobe's", under("stb", signals));
	}

	Decoding prepare() const
	{
		const std::string config = default_config_path();
		Decoding decoding{.modules = modules, .signals = signals, .panel = context.panel};

		if (chip.empty() == board.empty())
			throw UsageError("give either --chip or --board");
		if (!board.empty())
			decoding.board = module_board(board, config);
		decoding.chip = decoding.board ? decoding.board->chip : find_chip(lower(chip));
		if (!decoding.chip)
			throw UsageError(fmt::format("there is no chip {}; {}", quote(chip),
						     chip_hint(chip)));
		if (modules == 1)
			return decoding;
		if (!decoding.chip->traits().cascades || modules < 1 ||
		    modules > decoding.chip->modes.size())
			throw UsageError("--modules is for a cascade of 1 to 4 MAX7219s");
		if (decoding.board && decoding.board->cascade() == 1) {
			decoding.board = repeated(*decoding.board, {modules, 8});
			decoding.board->mode = decoding.chip->modes[modules - 1];
		}
		return decoding;
	}

	void run() const
	{
		const Decoding decoding = prepare();
		std::ifstream file(path == "-" ? "/dev/stdin" : path, std::ios::binary);

		if (!file)
			throw FileError(path, 0,
					"cannot read it: " +
						std::generic_category().message(errno));
		try {
			VcdReader capture(file, path);

			decode_capture(capture, decoding, [&](const Change &change) {
				print_change(context, change);
			});
		} catch (const std::ios_base::failure &error) {
			throw FileError(path, 0, "cannot read it: " + error.code().message());
		}
	}
};

struct ImportCommand : Subcommand {
	std::string path{};

	void declare(Command &command) { command.option("FILE", "", "", into(path), Command::one); }
	void run() const { print_board(context, import_openvfd(read_text_file(path), path)); }
};

} // namespace

void add_board_commands(Program &segctl)
{
	segctl.add<BoardsCommand>("boards", "List the board files");
	segctl.add<MapCommand>("map", "Find a panel's wiring, and write a board file");
	segctl.add<DecodeCommand>("decode",
				  "Tell what a chip showed, from a logic analyser's capture");
	segctl.add<ImportCommand>("import-openvfd", "Print a board file for OpenVFD's settings");
}

} // namespace segmentd::cli
