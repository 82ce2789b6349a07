// SPDX-License-Identifier: MIT
#include <algorithm>
#include <iostream>

#include <fmt/core.h>

#include "cli/commands.h"
#include "lib/base/signals.h"

namespace segmentd::cli {

void act(const Context &context, const std::function<void(Client &, const PanelInfo &)> &action)
{
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	action(client, panel);
	client.sync(panel.path);
}

static Update for_panel(Update update, const Context &context, const PanelInfo &panel)
{
	Names blinking = update.blink_icons.value_or(Names{});

	update.field = context.field;
	for (const std::string &icon : panel.blinking_icons)
		if (!update.icons.contains(icon))
			blinking.push_back(icon);
	if (blinking != panel.blinking_icons)
		update.blink_icons = blinking;
	return update;
}

void draw(const Context &context, const Update &update)
{
	act(context, [&](Client &client, const PanelInfo &panel) {
		client.update(panel.path, for_panel(update, context, panel));
	});
}

void draw_lines(const Context &context, Update options)
{
	act(context, [&](Client &client, const PanelInfo &panel) {
		std::string trouble;

		for (std::string line; std::getline(std::cin, line);) {
			if (line.ends_with('\r'))
				line.pop_back();
			options.text = line;
			try {
				client.update(panel.path, for_panel(options, context, panel));
				client.sync(panel.path);
				trouble.clear();
			} catch (const CallError &error) {
				if (error.kind != CallError::passing)
					throw;
				if (std::exchange(trouble, error.what()) != error.what())
					fmt::print(stderr, "segctl: warning: {}\n",
						   printable(trouble));
			}
		}
	});
}

void set_brightness(const Context &context, const Level &level)
{
	act(context, [&](Client &client, const PanelInfo &panel) {
		const int64_t stepped = std::clamp<int64_t>(panel.brightness + level.amount, 0,
							    panel.max_brightness);

		client.set_brightness(
			panel.path, static_cast<uint32_t>(level.relative ? stepped : level.amount));
	});
}

void lamp_test(const Context &context, Duration time)
{
	/* An interrupt ends the wait, and the panel is still restored. */
	const Signals signals{SIGINT, SIGTERM, SIGHUP};
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);
	Update all;

	client.sync(panel.path);
	/* Unlike its digits, the segments of the topmost layer also show over a notice. */
	for (const Output output : client.outputs(panel.path))
		all.segments[output] = true;
	if (!panel.digits.empty())
		all.digits = ByteCells();

	const std::string layer = client.open_layer(panel.path, INT32_MAX);
	pollfd interrupt{signals.fd(), POLLIN, 0};

	client.update(layer, all);
	if (!panel.lit()) {
		client.set_power(panel.path, true);
		client.set_brightness(panel.path, panel.max_brightness);
	}
	poll_until({&interrupt, 1}, current_time().steady + time);
	if (!panel.lit()) {
		client.set_power(panel.path, panel.power);
		client.set_brightness(panel.path, panel.brightness);
	}
	client.close_layer(layer);
	client.sync(panel.path);
}

} // namespace segmentd::cli
