// SPDX-License-Identifier: MIT
#include "cli/common/context.h"

#include <algorithm>

#include <fmt/format.h>

namespace segmentd::cli {

void act(const Context &context, const Calls &calls)
{
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	calls(client, panel);
	client.sync(panel.path);
}

void simulate(const Context &context, const Calls &calls)
{
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	if (!panel.simulated)
		throw std::runtime_error("panel " + panel.name +
					 " is real, and this is only for a simulated panel");
	calls(client, panel);
}

void require_saved(Client &client, const PanelInfo &panel, const char *done)
{
	if (const std::string cause = client.panel(panel.name).save_fault; !cause.empty())
		throw CallError(CallError::passing,
				fmt::format("it is {}, but may not last: {}", done, cause));
}

void require_keys(const PanelInfo &panel, const Names &keys)
{
	for (const std::string &key : keys)
		if (!std::ranges::count(panel.keys, key))
			throw std::runtime_error(fmt::format("there is no key {}; the keys are {}",
							     quote(key), join(panel.keys)));
}

void require_parts(Client &client, const PanelInfo &panel, const Names &parts)
{
	if (parts.empty())
		return;

	std::string faults;

	for (const auto &[part, fault] : client.panel(panel.name).part_faults)
		if (std::ranges::count(parts, part))
			faults += (faults.empty() ? "" : "; ") + fault;
	if (!faults.empty())
		throw CallError(CallError::passing, "panel " + panel.name + ": " + faults);
}

} // namespace segmentd::cli
