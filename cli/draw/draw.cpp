// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include "cli/common/hint.h"
#include "cli/draw/target.h"
#include "lib/base/signals.h"

namespace segmentd::cli {

void act(const Context &context, const std::function<void(Client &, const PanelInfo &)> &action)
{
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	action(client, panel);
	client.sync(panel.path);
}

/* For what concerns only the buzzer, which works while the chip is offline. */
static void sync_without_chip(Client &client, const PanelInfo &panel)
{
	try {
		client.sync(panel.path);
	} catch (const CallError &) {
		if (client.panel(panel.name).state != "offline")
			throw;
	}
}

void draw(const Context &context, const Update &update)
{
	Client client(context.session);
	Target target(client, context, client.panel(context.panel));

	target.draw(update);
	target.confirm(update);
	/* A script may draw all night on a dark panel, so only a person is told. */
	if (!isatty(STDERR_FILENO) || target.panel().lit() || !update.sources())
		return;
	if (const std::string dark = why_dark(client.panel(target.panel().name)); !dark.empty())
		fmt::print(stderr, "segctl: it is drawn, but {}\n", dark);
}

void beep(const Context &context, const Times &ms, uint32_t times)
{
	const bool is_silence = times == 0 || ms == Times{0};
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	client.beep(panel.path, ms, times);
	sync_without_chip(client, panel);
	if (!is_silence)
		require_parts(client, panel, {"buzzer"});
}

void clear(const Context &context)
{
	act(context, [&](Client &client, const PanelInfo &panel) {
		Target(client, context, panel).clear();
	});
}

enum class Countdown { running, at_zero, replaced };

static Countdown look_at(Session &session, const Target &target, std::optional<uint64_t> start)
{
	const std::optional<PanelInfo> panel = session.find_panel(target.panel().name);

	if (!panel || panel->has_layers_aside())
		throw CallError(CallError::passing,
				"the panel has gone, and its countdown with it");
	if (!start || session.timer_start(target.path(), target.field()) != start)
		return Countdown::replaced;
	return session.timer(target.path(), target.field()) == 0ns ? Countdown::at_zero
								   : Countdown::running;
}

void count_down(const Context &context, const Update &update)
{
	Session session(context.session);
	Target target(session, context, session.panel(context.panel));
	const Time earliest_end =
		current_time().steady + std::chrono::milliseconds(update.countdown_ms.value_or(0));

	session.follow_content(target.path());
	target.draw(update);

	const std::optional<uint64_t> start = session.timer_start(target.path(), target.field());
	Countdown state = Countdown::running;
	bool has_finished = false;
	Time give_up = never;

	target.confirm(update);
	while (state == Countdown::running) {
		const auto trouble =
			session.attempt([&] { state = look_at(session, target, start); });
		const Time now = current_time().steady;

		/* A countdown runs on through a restart or a reload. */
		if (trouble && now >= give_up)
			throw std::runtime_error(*trouble);
		give_up = trouble ? std::min(give_up, std::max(now, earliest_end) + longest_absence)
				  : never;
		has_finished |= session.wait({}, state == Countdown::running ? give_up : now)
					.countdown_finished;
	}
	/* An app may answer the end with new digits before we have looked. */
	if (state == Countdown::replaced &&
	    !(has_finished && current_time().steady >= earliest_end))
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

void mute(const Context &context, const std::string &state)
{
	const bool toggles = lower(state) == "toggle";
	const bool wanted = !state.empty() && !toggles && parse_switch(state);
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);

	if (state.empty() && context.json)
		return print_object({{"muted", panel.muted}});
	if (state.empty())
		return print_line(panel.muted ? "on" : "off");
	client.set_muted(panel.path, toggles ? !panel.muted : wanted);
	sync_without_chip(client, panel);
}

void lamp_test(const Context &context, Duration time)
{
	/* An interrupt ends the wait, and the panel is still restored. */
	const Signals signals{SIGINT, SIGTERM, SIGHUP};
	Session client(context.session);
	const PanelInfo panel = client.panel(context.panel);
	const bool was_dark = !panel.power || !panel.brightness;
	Names parts = {"buzzer"};
	Update all;

	client.sync(panel.path);
	/* Unlike its digits, the segments of the topmost layer also show over a notice. */
	for (const Output output : client.outputs(panel.path))
		all.segments[output] = true;
	for (const std::string &led : panel.leds) {
		all.icons[led] = true;
		parts.push_back("led:" + led);
	}
	all.awake = true;
	if (!panel.digits.empty())
		all.digits = ByteCells();

	KeptLayer layer(client, INT32_MAX, [&](const PanelInfo & /* panel */, bool is_new) {
		if (is_new)
			client.update(layer.path(), all);
	});
	const Time end = current_time().steady + time;
	pollfd interrupt{signals.fd(), POLLIN, 0};

	layer.open(panel);
	if (was_dark) {
		client.set_power(panel.path, true);
		client.set_brightness(panel.path, panel.max_brightness);
	}
	while (!interrupt.revents && current_time().steady < end)
		client.wait({&interrupt, 1}, end);
	if (was_dark) {
		client.set_power(panel.path, panel.power);
		client.set_brightness(panel.path, panel.brightness);
	}
	layer.close();
	client.sync(panel.path);
	require_parts(client, panel, parts);
}

} // namespace segmentd::cli
