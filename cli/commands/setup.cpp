// SPDX-License-Identifier: MIT
/* The commands that change the daemon's configuration. */
#include <fmt/format.h>

#include "cli/commands/program.h"
#include "cli/common/config_change.h"
#include "cli/setup/system.h"
#include "cli/setup/wizard.h"
#include "lib/board/catalog.h"
#include "lib/files/toml.h"

namespace segmentd::cli {
namespace {

struct SetupCommand : Subcommand {
	std::string config{};
	Draft draft{};

	void declare(Command &command)
	{
		auto &wires = draft.wires;

		command.option("--config", "FILE", "Add it in conf.d beside this file",
			       into(config))
			.option("--board", "NAME", "A board, its file, or a bare chip",
				into(draft.module))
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
	}

	void run() const { set_up(context, config, draft); }
};

void require_own_file(const std::string &name, const std::filesystem::path &file,
		      const std::string &config)
{
	if (!std::filesystem::exists(file))
		throw std::runtime_error(fmt::format(
			"setup has added no panel {}, or there would be a {}; for one of your own, "
			"edit {}",
			name, file.string(), config));
	try {
		const Value settings = read_toml(file);

		for (const Value *panel : panel_tables(settings))
			if (panel->name != name)
				throw std::runtime_error(
					fmt::format("{} also has the panel {}, so edit it by hand",
						    file.string(), quote(panel->name)));
	} catch (const FileError &) {
		/* A file that is broken is one more reason to remove it. */
		return;
	}
}

/* Undoes what setup did, and keeps the panel's file under another name. */
struct RemoveCommand : Subcommand {
	std::string given_config{};

	void declare(Command &command)
	{
		command.option("PANEL", "", "", into(context.panel))
			.option("--config", "FILE", "It is in conf.d beside this file",
				into(given_config));
	}

	void run() const
	{
		const std::string config = choose_config(context.session, given_config);
		const std::string name = context.panel.empty()
						 ? Client(context.session).panel("").name
						 : context.panel;
		/* With it, a signal cannot come between the move and the reload. */
		const Prompt prompt;
		ConfigChange change(config);

		if (!is_name(name))
			throw UsageError(quote(name) +
					 " cannot name a panel; \"segctl list\" prints them");
		require_own_file(name, change.panel_path(name), config);
		require_root_for(change.panel_path(name), "remove " + name);

		Client client(context.session);
		const std::filesystem::path aside = change.set_aside(change.panel_path(name));

		client.reload();
		if (client.exists(panel_path(name))) {
			change.take_back();
			client.reload();
			throw std::runtime_error(fmt::format(
				"another file also has the panel {}, so nothing is changed; see {}",
				name, client.config_path()));
		}
		change.keep();
		/* Only systemd's reload takes back the panel's nodes. */
		if (!context.session && config == default_config_path())
			systemctl({"reload", "segmentd"});
		Prompt::say(printable(fmt::format("Panel {} is removed. Its file is kept as {}.",
						  name, aside.string())));
	}
};

struct ReloadCommand : Subcommand {
	void run() const { Client(context.session).reload(); }
};

} // namespace

void add_setup_commands(Program &segctl)
{
	segctl.heading("Setting up");
	segctl.add<SetupCommand>("setup", "Add a panel, by questions or by these options");
	segctl.add<RemoveCommand>("remove", "Remove a panel that setup has added");
	segctl.add<ReloadCommand>("reload", "Apply the configuration anew");
}

} // namespace segmentd::cli
