// SPDX-License-Identifier: MIT
#include <fmt/format.h>

#include "cli/commands.h"

namespace segmentd::cli {
namespace {

void check_wait(const PanelInfo &panel, const KeyWait &wait)
{
	if (panel.keys.empty())
		throw std::runtime_error(fmt::format(
			"panel {} has no keys; list them in its configuration", panel.name));
	for (const std::string &key : wait.keys)
		if (!std::ranges::count(panel.keys, key))
			throw std::runtime_error(fmt::format("there is no key {}; the keys are {}",
							     quote(key), join(panel.keys)));
}

bool is_wanted(const HeardKey &heard, const KeyWait &wait)
{
	if (!wait.keys.empty() && !std::ranges::count(wait.keys, heard.key))
		return false;
	if (!wait.action.empty())
		return heard.action == wait.action;
	return wait.keys.empty() ? heard.action != "click" : heard.action == "press";
}

void print_key(const Context &context, const PanelInfo &panel, const HeardKey &heard)
{
	if (context.json)
		print_object({{"panel", panel.name},
			      {"key", heard.key},
			      {"action", heard.action},
			      {"monotonic_usec", heard.usec}});
	else
		print_line(heard.key + " " + heard.action);
}

/* The keys that it waits for, or else all. A restart or a reload takes its layer. */
class Grab {
public:
	Grab(Client &client, const Context &context, const KeyWait &wait, std::string panel)
		: client_(client), priority_(context.priority.value_or(0)), keys_(wait.keys),
		  panel_(std::move(panel))
	{
		client.follow_panels();
		open();
	}

	void renew()
	{
		try {
			if (client_.take_change() && client_.attach() &&
			    client_.exists(panel_path(panel_)) && !client_.exists(layer_))
				open();
		} catch (const CallError &error) {
			if (error.kind != CallError::passing)
				throw;
		}
	}

private:
	void open()
	{
		const PanelInfo panel = client_.panel(panel_);

		layer_ = client_.open_layer(panel.path, priority_);
		client_.grab_keys(layer_, keys_.empty() ? panel.keys : keys_);
	}

	Client &client_;
	const int32_t priority_;
	const Names keys_;
	const std::string panel_;
	std::string layer_;
};

} // namespace

int keys(const Context &context, const KeyWait &wait)
{
	const Duration timeout = std::chrono::ceil<Duration>(wait.timeout_seconds * 1.0s);
	const Time deadline = timeout > 0ns ? current_time().steady + timeout : never;
	Client client(context.session);
	std::optional<Grab> grab;

	client.listen();

	const PanelInfo panel = client.panel(context.panel);

	check_wait(panel, wait);
	if (wait.grabs)
		grab.emplace(client, context, wait, panel.name);
	while (current_time().steady < deadline) {
		for (const HeardKey &heard : client.take_keys({}, deadline)) {
			if (heard.path != panel.path || !is_wanted(heard, wait))
				continue;
			print_key(context, panel, heard);
			if (!wait.keys.empty())
				return EXIT_SUCCESS;
		}
		if (grab)
			grab->renew();
	}
	if (wait.keys.empty())
		return EXIT_SUCCESS;
	fmt::print(stderr, "segctl: timed out waiting for {} {}\n", join(wait.keys),
		   wait.action.empty() ? "press" : wait.action);
	return exit_timed_out;
}

} // namespace segmentd::cli
