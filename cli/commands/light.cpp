// SPDX-License-Identifier: MIT
/* The commands for the brightness, the power and the buzzer. */
#include <algorithm>

#include "cli/commands/program.h"
#include "lib/base/signals.h"

namespace segmentd::cli {
namespace {

/* For what concerns only the buzzer, which works while the chip is offline. */
void sync_without_chip(Client &client, const PanelInfo &panel)
{
	try {
		client.sync(panel.path);
	} catch (const CallError &) {
		if (client.panel(panel.name).state != "offline")
			throw;
	}
}

void confirm_saved(Client &client, const PanelInfo &panel, const char *setting)
{
	if (std::ranges::count(panel.remembers, setting))
		require_saved(client, panel, "set");
}

struct BrightnessCommand : Subcommand {
	std::string word{};

	void declare(Command &command)
	{
		command.option("LEVEL", "", "0 is dark; +1 and -1 are steps", into(word));
	}

	void print() const
	{
		const PanelInfo panel = Client(context.session).panel(context.panel);

		if (context.json)
			print_object({{"brightness", panel.brightness},
				      {"max_brightness", panel.max_brightness}});
		else
			print_line(std::to_string(panel.brightness));
	}

	void run() const
	{
		if (word.empty())
			return print();

		const Level level = parse_level(word);

		Client client(context.session);
		const PanelInfo panel = client.panel(context.panel);
		const int64_t stepped = std::clamp<int64_t>(panel.brightness + level.amount, 0,
							    panel.max_brightness);

		client.set_brightness(
			panel.path, static_cast<uint32_t>(level.relative ? stepped : level.amount));
		client.sync(panel.path);
		confirm_saved(client, panel, "brightness");
	}
};

struct PowerCommand : Subcommand {
	bool on = false;

	void run() const
	{
		Client client(context.session);
		const PanelInfo panel = client.panel(context.panel);

		client.set_power(panel.path, on);
		client.sync(panel.path);
		confirm_saved(client, panel, "power");
	}
};

struct TestCommand : Subcommand {
	uint32_t ms = 2000;

	void declare(Command &command)
	{
		command.option("MS,--ms", "MS", "For how long; 2s by default", milliseconds(ms));
	}

	void run() const
	{
		/* An interrupt ends the wait, and the panel is still restored. */
		const Signals signals{SIGINT, SIGTERM, SIGHUP};
		Session client(context.session);
		const PanelInfo panel = client.panel(context.panel);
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
		if (!panel.power || !panel.brightness)
			all.bright = true;
		if (!panel.digits.empty())
			all.digits = ByteCells();

		KeptLayer layer(client, INT32_MAX, [&](const PanelInfo & /* panel */, bool is_new) {
			if (!is_new)
				return;
			/* Whoever tries the keys meanwhile must not set off what they stand for. */
			client.grab_keys(layer.path(), {"*"});
			client.update(layer.path(), all);
		});
		const Time end = current_time().steady + ms * 1ms;
		pollfd interrupt{signals.fd(), POLLIN, 0};

		client.listen();
		layer.open(panel);
		while (!interrupt.revents && current_time().steady < end)
			for (const HeardKey &heard : client.wait({&interrupt, 1}, end).keys)
				if (heard.path == panel.path && heard.action == "press")
					print_key(heard, panel.name, context.json);
		layer.close();
		client.sync(panel.path);
		require_parts(client, panel, parts);
	}
};

struct BeepCommand : Subcommand {
	Names words{};
	uint32_t times = 1;

	void declare(Command &command)
	{
		command.option("MS", "",
			       "Times on and off in turn; 100 by default, and 0 for silence",
			       onto(words), Command::any)
			.option("--times", "N", "How often to play them", whole(times));
	}

	void run() const
	{
		Times ms;

		for (const std::string &word : words.empty() ? Names{"100"} : words)
			ms.push_back(parse_ms(word));

		const bool is_silence = times == 0 || ms == Times{0};
		Client client(context.session);
		const PanelInfo panel = client.panel(context.panel);

		client.beep(panel.path, ms, times);
		sync_without_chip(client, panel);
		if (!is_silence)
			require_parts(client, panel, {"buzzer"});
	}
};

struct MuteCommand : Subcommand {
	std::string state{};

	void declare(Command &command)
	{
		command.option("STATE", "", "on, off or toggle", into(state));
	}

	void run() const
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
		confirm_saved(client, panel, "muted");
	}
};

struct WakeCommand : Subcommand {
	void run() const
	{
		act(context,
		    [](Client &client, const PanelInfo &panel) { client.wake(panel.path); });
	}
};

} // namespace

void add_light_commands(Program &segctl)
{
	segctl.heading("Light and sound");
	segctl.add<BrightnessCommand>("brightness", "Set the brightness, or print it");
	segctl.add<PowerCommand>("on", "Light the panel", true);
	segctl.add<PowerCommand>("off", "Darken the panel, and keep its content", false);
	segctl.add<TestCommand>("test", "Light everything, and print the keys that are pressed");
	segctl.add<BeepCommand>("beep", "Sound the buzzer");
	segctl.add<MuteCommand>("mute",
				"Silence all but urgent sounds, or print whether it is muted");
	segctl.add<WakeCommand>("wake", "Light a panel that has gone idle");
}

} // namespace segmentd::cli
