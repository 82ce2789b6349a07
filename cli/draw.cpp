// SPDX-License-Identifier: MIT
#include <algorithm>

#include "cli/target.h"
#include "lib/base/signals.h"

namespace segmentd::cli {

void act(const Context &context, const std::function<void(Client &, const PanelInfo &)> &action)
{
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	action(client, panel);
	client.sync(panel.path);
}

void draw(const Context &context, const Update &update)
{
	act(context, [&](Client &client, const PanelInfo &panel) {
		Target(client, context, panel).draw(update);
	});
}

void clear(const Context &context)
{
	act(context, [&](Client &client, const PanelInfo &panel) {
		Target(client, context, panel).clear();
	});
}

void count_down(const Context &context, const Update &update)
{
	Client client(context.session);
	Target target(client, context, client.panel(context.panel));
	const Time earliest_end =
		current_time().steady + std::chrono::milliseconds(update.countdown_ms.value_or(0));

	client.follow_panels();
	client.follow_content(target.path());
	target.draw(update);

	const std::optional<uint64_t> start = client.timer_start(target.path(), target.field());
	Time give_up = never;

	client.sync(target.panel().path);
	for (;; client.take_keys({}, give_up)) {
		const Time now = current_time().steady;

		try {
			if (!client.attach() || !client.exists(target.panel().path))
				throw CallError(CallError::passing,
						"the panel has gone, and its countdown with it");
			give_up = never;
			if (!start || client.timer_start(target.path(), target.field()) != start)
				break;
			if (client.timer(target.path(), target.field()) == 0ns)
				return;
		} catch (const CallError &) {
			/* A countdown runs on through a restart or a reload. */
			if (now >= give_up)
				throw;
			give_up = std::min(give_up, std::max(now, earliest_end) + longest_absence);
		}
	}
	/* An app may answer the end with new digits before we have looked. */
	client.take_keys({}, Time());
	if (!client.take_finished_countdown() || current_time().steady < earliest_end)
		throw std::runtime_error("something else has replaced the countdown");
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
	const bool was_dark = !panel.power || !panel.brightness;
	Update all;

	client.sync(panel.path);
	/* Unlike its digits, the segments of the topmost layer also show over a notice. */
	for (const Output output : client.outputs(panel.path))
		all.segments[output] = true;
	for (const std::string &led : panel.leds)
		all.icons[led] = true;
	all.awake = true;
	if (!panel.digits.empty())
		all.digits = ByteCells();

	const std::string layer = client.open_layer(panel.path, INT32_MAX);
	pollfd interrupt{signals.fd(), POLLIN, 0};

	client.update(layer, all);
	if (was_dark) {
		client.set_power(panel.path, true);
		client.set_brightness(panel.path, panel.max_brightness);
	}
	poll_until({&interrupt, 1}, current_time().steady + time);
	if (was_dark) {
		client.set_power(panel.path, panel.power);
		client.set_brightness(panel.path, panel.brightness);
	}
	client.close_layer(layer);
	client.sync(panel.path);
}

} // namespace segmentd::cli
