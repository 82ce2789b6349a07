// SPDX-License-Identifier: MIT
/* The commands that hear keys and switches. */
#include <fmt/format.h>

#include "cli/commands/program.h"

namespace segmentd::cli {
namespace {

void add_timeout(Command &command, double &seconds)
{
	command.option("--timeout", "TIME", "Give up after this long",
		       parsed(seconds, parse_seconds));
}

/* The end of a --timeout that begins now. With 0 seconds there is none. */
Time time_after(double seconds)
{
	const auto timeout = std::chrono::ceil<Duration>(seconds * 1.0s);

	return timeout > 0ns ? current_time().steady + timeout : never;
}

int timed_out(const std::string &what, const std::string &action)
{
	fmt::print(stderr, "segctl: timed out waiting for {} {}\n", what, action);
	return exit_timed_out;
}

struct KeysCommand : Subcommand {
	/* None to print events for ever. */
	Names keys{};
	/* By default a press if it waits, and otherwise all but clicks. */
	std::string action{};
	bool follows = false;
	bool grabs = false;
	double timeout_seconds = 0;

	void declare(Command &command)
	{
		command.takes({"--priority"})
			.option("--wait", "KEY",
				"Exit once one of these keys is pressed, or switches moves",
				onto(keys), Command::any)
			.option("--action", "ACTION",
				"Only press, release, long, repeat, double, click, cancel or a "
				"state",
				in_lower_case(action))
			.flag("--follow", "With --wait, go on after the first", follows)
			.flag("--grab", "Keep those keys, or all, from other programs", grabs);
		add_timeout(command, timeout_seconds);
	}

	void check_action() const
	{
		const Names actions = {"press", "release", "long", "repeat", "double",
				       "click", "cancel",  "on",   "off",    "unknown"};

		if (!action.empty() && !std::ranges::count(actions, action))
			throw UsageError("--action needs one of " + join(actions));
	}

	bool is_wanted(const HeardKey &heard) const
	{
		if (!keys.empty() && (heard.cancelled || !std::ranges::count(keys, heard.key)))
			return false;
		if (!action.empty())
			return heard.action == action;
		if (!keys.empty())
			return heard.action == "press" || heard.has_moved;
		return heard.action != "click" && heard.action != "cancel";
	}

	int listen(Session &session, const PanelInfo &panel, Time deadline) const
	{
		const bool waits_for_one = !keys.empty() && !follows;

		while (current_time().steady < deadline) {
			for (const HeardKey &heard : session.wait({}, deadline).keys) {
				if (heard.path != panel.path || !is_wanted(heard))
					continue;
				print_key(heard, panel.name, context.json);
				if (waits_for_one)
					return EXIT_SUCCESS;
			}
		}
		if (!waits_for_one)
			return EXIT_SUCCESS;
		return timed_out(join(keys), action.empty() ? "press" : action);
	}

	int run() const
	{
		check_action();

		const Time deadline = time_after(timeout_seconds);
		Session session(context.session);
		Names keys_alone = keys;
		KeptLayer grab(session, context.priority.value_or(0),
			       [&](const PanelInfo & /* panel */, bool is_new) {
				       if (is_new)
					       session.grab_keys(grab.path(), keys.empty()
										      ? Names{"*"}
										      : keys_alone);
			       });

		session.listen();

		const PanelInfo panel = session.panel(context.panel);

		if (panel.keys.empty() && panel.switches.empty())
			throw std::runtime_error(
				fmt::format("panel {} has no keys; list them in its configuration",
					    panel.name));
		std::erase_if(keys_alone, [&](const std::string &name) {
			return panel.switches.contains(name);
		});
		require_keys(panel, keys_alone);
		session.note_switches(panel);
		if (grabs)
			grab.open(panel);
		return listen(session, panel, deadline);
	}
};

std::string state_of(const std::string &name, const PanelInfo &panel)
{
	if (!panel.switches.contains(name))
		throw std::runtime_error(fmt::format("there is no switch {}; the switches are {}",
						     quote(name), join(keys_of(panel.switches))));
	return panel.switches.at(name);
}

struct SwitchCommand : Subcommand {
	std::string name{};
	std::string moved_to{};
	std::string awaited{};
	double timeout_seconds = 0;

	void declare(Command &command)
	{
		const auto on_or_off = [](const std::string &word) {
			return parse_switch(word) ? "on" : "off";
		};

		command.option("NAME", "", "", into(name), Command::one)
			.option("STATE", "", "On a simulated panel, moves it to on or off",
				into(moved_to))
			.option("--wait", "STATE", "Return once it is on, or off",
				parsed(awaited, on_or_off));
		add_timeout(command, timeout_seconds);
	}

	void move()
	{
		const bool on = parse_switch(moved_to);

		simulate(context, [&](Client &client, const PanelInfo &panel) {
			client.set_key(panel.path, name, on);
		});
		awaited = on ? "on" : "off";
	}

	int run()
	{
		if (!moved_to.empty())
			move();

		const Time deadline = time_after(timeout_seconds);
		Session session(context.session);

		session.listen();

		const PanelInfo panel = session.panel(context.panel);
		std::string state = state_of(name, panel);

		while (!awaited.empty() && state != awaited) {
			if (current_time().steady >= deadline)
				return timed_out(name, awaited);
			for (const HeardKey &heard : session.wait({}, deadline).keys)
				if (heard.path == panel.path && heard.key == name)
					state = heard.action;
		}
		if (context.json)
			print_object({{"panel", panel.name}, {"switch", name}, {"state", state}});
		else if (awaited.empty())
			print_line(state);
		return EXIT_SUCCESS;
	}
};

} // namespace

void add_key_commands(Program &segctl)
{
	segctl.heading("Keys");
	segctl.add<KeysCommand>("keys", "Print key events");
	segctl.add<SwitchCommand>("switch", "Print a switch's state, or wait for one");
}

} // namespace segmentd::cli
