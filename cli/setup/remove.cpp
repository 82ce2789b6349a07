// SPDX-License-Identifier: MIT
/* segctl remove: undoes what setup did, and keeps the panel's file under another name. */
#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/common/config_change.h"
#include "cli/setup/system.h"
#include "lib/board/catalog.h"
#include "lib/files/toml.h"

namespace segmentd::cli {

static void require_own_file(const std::string &name, const std::filesystem::path &file,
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

void remove_panel(const Context &context, const std::string &given_config)
{
	const std::string config = choose_config(context.session, given_config);
	const std::string name =
		context.panel.empty() ? Client(context.session).panel("").name : context.panel;
	/* With it, a signal cannot come between the move and the reload. */
	const Prompt prompt;
	ConfigChange change(config);

	if (!is_name(name))
		throw UsageError(quote(name) + " cannot name a panel; \"segctl list\" prints them");
	require_own_file(name, change.panel_path(name), config);
	require_root_for(change.panel_path(name), "remove " + name);

	Client client(context.session);
	const std::filesystem::path aside = change.set_aside(change.panel_path(name));

	client.reload();
	if (client.exists(panel_path(name))) {
		change.take_back();
		client.reload();
		throw std::runtime_error(fmt::format(
			"another file also has the panel {}, so nothing is changed; see {}", name,
			client.config_path()));
	}
	change.keep();
	/* Only systemd's reload takes back the panel's nodes. */
	if (!context.session && config == default_config_path())
		systemctl({"reload", "segmentd"});
	Prompt::say(printable(
		fmt::format("Panel {} is removed. Its file is kept as {}.", name, aside.string())));
}

} // namespace segmentd::cli
