// SPDX-License-Identifier: MIT
#include <fmt/format.h>

#include "cli/commands.h"

namespace segmentd::cli {
namespace {

void check_wait(const PanelInfo &panel, const KeyWait &wait)
{
	if (panel.keys.empty() && panel.switches.empty())
		throw std::runtime_error(fmt::format(
			"panel {} has no keys; list them in its configuration", panel.name));
	require_keys(panel, wait.keys);
}

bool is_wanted(const HeardKey &heard, const KeyWait &wait)
{
	if (!wait.keys.empty() && !std::ranges::count(wait.keys, heard.key))
		return false;
	if (heard.cancelled && !wait.keys.empty())
		return false;
	if (!wait.action.empty())
		return heard.action == wait.action;
	if (!wait.keys.empty())
		return heard.action == "press";
	return heard.action != "click" && heard.action != "cancel";
}

void print_key(const Context &context, const PanelInfo &panel, const HeardKey &heard)
{
	if (context.json)
		print_object({{"panel", panel.name},
			      {"key", heard.key},
			      {"action", heard.action},
			      {"cancelled", heard.cancelled},
			      {"monotonic_usec", heard.usec}});
	else
		print_line(heard.key + " " + heard.action);
}

} // namespace

void require_keys(const PanelInfo &panel, const Names &keys)
{
	for (const std::string &key : keys)
		if (!std::ranges::count(panel.keys, key))
			throw std::runtime_error(fmt::format("there is no key {}; the keys are {}",
							     quote(key), join(panel.keys)));
}

int keys(const Context &context, const KeyWait &wait)
{
	const Time deadline = time_after(wait.timeout_seconds);
	Session session(context.session);
	KeptLayer grab(session, context.priority.value_or(0),
		       [&](const PanelInfo & /* panel */, bool is_new) {
			       if (is_new)
				       session.grab_keys(grab.path(), wait.keys.empty()
									      ? Names{"*"}
									      : wait.keys);
		       });

	session.listen();

	const PanelInfo panel = session.panel(context.panel);

	check_wait(panel, wait);
	session.note_switches(panel);
	if (wait.grabs)
		grab.open(panel);
	while (current_time().steady < deadline) {
		for (const HeardKey &heard : session.wait({}, deadline).keys) {
			if (heard.path != panel.path || !is_wanted(heard, wait))
				continue;
			print_key(context, panel, heard);
			if (!wait.keys.empty() && !wait.follows)
				return EXIT_SUCCESS;
		}
	}
	if (wait.keys.empty() || wait.follows)
		return EXIT_SUCCESS;
	fmt::print(stderr, "segctl: timed out waiting for {} {}\n", join(wait.keys),
		   wait.action.empty() ? "press" : wait.action);
	return exit_timed_out;
}

static std::string state_of(const std::string &name, const PanelInfo &panel)
{
	if (!panel.switches.contains(name))
		throw std::runtime_error(fmt::format("there is no switch {}; the switches are {}",
						     quote(name), join(keys_of(panel.switches))));
	return panel.switches.at(name);
}

int read_switch(const Context &context, const std::string &name, const KeyWait &wait)
{
	const Time deadline = time_after(wait.timeout_seconds);
	Session session(context.session);

	session.listen();

	const PanelInfo panel = session.panel(context.panel);
	std::string state = state_of(name, panel);

	while (!wait.action.empty() && state != wait.action) {
		if (current_time().steady >= deadline) {
			fmt::print(stderr, "segctl: timed out waiting for {} {}\n", name,
				   wait.action);
			return exit_timed_out;
		}
		for (const HeardKey &heard : session.wait({}, deadline).keys)
			if (heard.path == panel.path && heard.key == name)
				state = heard.action;
	}
	if (context.json)
		print_object({{"panel", panel.name}, {"switch", name}, {"state", state}});
	else if (wait.action.empty())
		print_line(state);
	return EXIT_SUCCESS;
}

} // namespace segmentd::cli
