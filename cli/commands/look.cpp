// SPDX-License-Identifier: MIT
/* The commands that tell what the panels are and what they show. */
#include <algorithm>
#include <clocale>
#include <langinfo.h>
#include <sstream>
#include <sys/ioctl.h>
#include <unistd.h>

#include <fmt/format.h>

#include "cli/commands/program.h"
#include "cli/common/hint.h"
#include "cli/view/art.h"
#include "cli/view/configured_boards.h"
#include "cli/view/view.h"

namespace segmentd::cli {
namespace {

Json::Members summary_json(const PanelInfo &panel)
{
	return {{"name", panel.name},	{"path", panel.path},
		{"chip", panel.chip},	{"board", panel.board},
		{"state", panel.state}, {"digit_count", panel.digits.size()}};
}

Json::List layers_json(const PanelInfo &panel)
{
	Json::List layers;

	for (const LayerInfo &layer : panel.layers)
		layers.emplace_back(Json::Members{{"path", layer.path},
						  {"name", layer.name},
						  {"owner", layer.owner},
						  {"priority", layer.priority},
						  {"background", layer.background},
						  {"remembered", layer.remembered},
						  {"visible", layer.visible},
						  {"covered_by", layer.covered_by},
						  {"text", layer.text},
						  {"urgent", layer.urgent},
						  {"sound", layer.sound},
						  {"grabs", layer.grabs},
						  {"closing_keys", layer.closing_keys}});
	return layers;
}

/* Such as "alarm, named: priority 5, showing". */
std::string describe(const LayerInfo &layer, Client &client)
{
	std::string text =
		layer.name.empty() ? client.describe_owner(layer.owner) : layer.name + ", named";

	text += layer.background ? ": background" : fmt::format(": priority {}", layer.priority);
	if (layer.remembered)
		text += ", remembered";
	if (layer.visible)
		text += ", showing";
	if (!layer.covered_by.empty())
		text += ", hidden by " + join(layer.covered_by);
	if (layer.urgent)
		text += ", urgent";
	if (!layer.sound.empty())
		text += ", with a sound";
	if (!layer.grabs.empty())
		text += "; grabs " + join(layer.grabs);
	if (!layer.closing_keys.empty())
		text += "; closes on " + join(layer.closing_keys);
	return text;
}

Json status_json(const PanelInfo &panel)
{
	Json::Members json = summary_json(panel);

	append(json, {{"fault", panel.fault},
		      {"fault_code", panel.fault_code},
		      {"save_fault", panel.save_fault},
		      {"hint", hint(panel)},
		      {"idle", panel.idle},
		      {"time_source", panel.time_source},
		      {"leds", panel.leds},
		      {"has_buzzer", panel.has_buzzer},
		      {"muted", panel.muted},
		      {"power", panel.power},
		      {"brightness", panel.brightness},
		      {"max_brightness", panel.max_brightness},
		      {"shown_brightness", panel.shown_brightness},
		      {"text", panel.text},
		      {"shown_text", panel.shown_text},
		      {"layers", layers_json(panel)},
		      {"shown_digits", panel.digits},
		      {"covered_by", panel.covered_by},
		      {"segments", panel.segments},
		      {"shown_cells", panel.cells},
		      {"fields", panel.fields},
		      {"bars", panel.bars},
		      {"shown_bars", panel.shown_bars},
		      {"blinking_icons", panel.blinking_icons},
		      {"ram", panel.ram},
		      {"icons", panel.icons},
		      {"shown_icons", panel.shown_icons},
		      {"keys", panel.keys},
		      {"pressed", panel.pressed},
		      {"stuck", panel.stuck},
		      {"switches", panel.switches},
		      {"statistics", panel.statistics},
		      {"simulated", panel.simulated},
		      {"violations", panel.violations}});
	return json;
}

/* "bottom, top (digits: 3, 4)". */
std::string with_counts(const std::map<std::string, uint32_t> &named, const char *what)
{
	Names names;
	Names counts;

	for (const auto &[name, count] : named) {
		names.push_back(name);
		counts.push_back(std::to_string(count));
	}
	return fmt::format("{} ({}: {})", join(names), what, join(counts));
}

void print_status(PanelInfo panel, Client &client)
{
	const auto row = [](const char *name, const std::string &value) {
		if (!value.empty())
			print_line(fmt::format("  {:<11} {}", name, printable(value)));
	};
	auto &counts = panel.statistics;
	std::string cells;

	for (const Cell cell : panel.cells)
		cells += fmt::format("{}{:0{}x}", cells.empty() ? "" : " ", cell,
				     panel.segments > 7 ? 4 : 2);

	print_line(panel.name);
	row("chip", panel.chip + (panel.simulated ? " (simulated)" : ""));
	row("board", panel.board);
	row("state",
	    panel.state + (panel.state == "unverified" ? " (this chip cannot answer)" : ""));
	row("fault", panel.fault);
	row("hint", hint(panel));
	row("save fault", panel.save_fault);
	row("power", panel.power ? "on" : "off");
	row("muted", panel.muted ? "on" : "");
	row("idle", panel.idle == "awake" ? "" : panel.idle);
	if (panel.time_source == "unknown")
		row("time", "nobody has set it since the boot, so a clock blinks; set it, or see "
			    "trust_clock in segmentd.toml(5)");
	row("brightness", fmt::format("{} of {}", panel.brightness, panel.max_brightness));
	row("text", panel.text.empty() ? "" : quote(panel.text));
	row("shown", panel.shown_text.empty() ? "" : quote(panel.shown_text));
	row("digits", cells);
	for (const LayerInfo &layer : panel.layers)
		row("layer", describe(layer, client));
	if (!panel.fields.empty())
		row("fields", with_counts(panel.fields, "digits"));
	if (!panel.bars.empty())
		row("bars", with_counts(panel.bars, "steps"));
	if (!panel.icons.empty())
		row("icons",
		    fmt::format("{} (lit: {})", join(panel.icons), join(panel.shown_icons)));
	if (!panel.keys.empty())
		row("keys", fmt::format("{} (down: {})", join(panel.keys), join(panel.pressed)));
	if (!panel.stuck.empty())
		row("stuck", join(panel.stuck));
	for (const auto &[name, state] : panel.switches)
		row("switch", fmt::format("{} {}", name, state));
	if (counts["bit_time_ns"] && !counts["bus_calls"])
		row("line", fmt::format("rises within {:.1f} us; a bit takes {:.2f} us or more",
					static_cast<double>(counts["rise_time_ns"]) / 1000,
					static_cast<double>(counts["bit_time_ns"]) / 1000));
	row("traffic", fmt::format("{} frames, {} scans, {} {} calls", counts["frames"],
				   counts["scans"], counts["gpio_calls"] + counts["bus_calls"],
				   counts["bus_calls"] ? "bus" : "GPIO"));
	row("trouble",
	    fmt::format("{} missed ACKs, {} rejected scans, {} recoveries", counts["missed_acks"],
			counts["rejected_scans"], counts["recoveries"]));
	for (const std::string &violation : panel.violations)
		row("violation", violation);
}

/* Returns false if a panel is offline or has a fault. */
bool print_statuses(const Context &context)
{
	Client client(context.session);
	std::vector<PanelInfo> panels = client.panels();
	Json::List all;

	if (!context.panel.empty() || (panels.empty() && !context.json))
		std::erase_if(panels,
			      [chosen = client.panel(context.panel)](const PanelInfo &panel) {
				      return panel.name != chosen.name;
			      });
	for (const PanelInfo &panel : panels) {
		all.emplace_back(status_json(panel));
		if (!context.json)
			print_status(panel, client);
	}
	if (context.json)
		print_list(all);
	return std::ranges::all_of(panels, [](const PanelInfo &panel) {
		return panel.state != "offline" && panel.fault.empty() && panel.save_fault.empty();
	});
}

struct ListCommand : Subcommand {
	void run() const
	{
		Json::List all;

		for (const PanelInfo &panel : Client(context.session).panels()) {
			all.emplace_back(summary_json(panel));
			if (!context.json)
				print_line(fmt::format("{:<16} {:<9} {:>2} digits  {:>2} keys  {}",
						       panel.name, panel.chip, panel.digits.size(),
						       panel.keys.size(), panel.state));
		}
		if (context.json)
			print_list(all);
		else if (all.empty())
			fmt::print(stderr, "No panel is configured.\n");
	}
};

struct StatusCommand : Subcommand {
	bool checks = false;

	void declare(Command &command)
	{
		command.option("PANEL", "", "All by default", into(context.panel))
			.flag("--check",
			      "Exit with 1 if a panel is offline, has a fault or cannot save",
			      checks);
	}

	int run() const { return print_statuses(context) || !checks ? EXIT_SUCCESS : EXIT_FAILURE; }
};

struct ShownCommand : Subcommand {
	void declare(Command &command)
	{
		command.takes({"--field"}).option("PANEL", "", "", into(context.panel));
	}

	void run() const
	{
		const PanelInfo panel = Client(context.session).panel(context.panel);
		std::istringstream stream(panel.shown_text);
		std::map<uint32_t, std::string> fields;
		Names lines;

		for (const auto &[name, start] : panel.field_starts)
			fields[start] = name;
		for (std::string line; std::getline(stream, line);) {
			if (!context.field ||
			    (!fields.empty() && fields.begin()->second == context.field))
				lines.push_back(printable(line));
			if (!fields.empty())
				fields.erase(fields.begin());
		}
		if (context.field && lines.empty())
			throw std::runtime_error(
				fmt::format("there is no field {}; the fields are {}",
					    quote(*context.field), join(keys_of(panel.fields))));
		if (context.json)
			print_object(
				{{"shown_text", context.field ? lines.front() : panel.shown_text}});
		else
			std::ranges::for_each(lines, print_line);
		if (!panel.lit())
			fmt::print(stderr, "segctl: nobody can read that, since panel {} is {}\n",
				   panel.name, panel.state == "offline" ? "offline" : "dark");
	}
};

size_t output_columns()
{
	winsize size{};

	return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

void print_panel(const PanelInfo &panel, bool unicode)
{
	for (const Row &row : draw_panel(panel, false, {unicode, output_columns()})) {
		std::string line;

		for (const Stroke &stroke : row)
			line += stroke.ink == Ink::unlit ? std::string(stroke.width, ' ')
							 : stroke.text;
		print_line(line.substr(0, line.find_last_not_of(' ') + 1));
	}
}

struct ViewCommand : Subcommand {
	bool once = false;
	ViewOptions options{};

	void declare(Command &command)
	{
		command.option("PANEL", "", "All by default", into(context.panel))
			.flag("--once", "Print one picture and exit", once)
			.option("--select", "NAME", "The panel whose keys are worked at first",
				into(options.selected))
			.option("--note", "LINE", "Lines to show below the panels",
				onto(options.notes), Command::any);
	}

	void run() const
	{
		if (context.json) {
			print_statuses(context);
			return;
		}
		std::setlocale(LC_CTYPE, "");

		const bool unicode = std::string_view(nl_langinfo(CODESET)) == "UTF-8";

		if (!once && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))
			return view_live(context, options, unicode);

		Client client(context.session);
		std::vector<PanelInfo> panels = client.panels();

		if (panels.empty() || !context.panel.empty())
			panels = {client.panel(context.panel)};
		for (PanelInfo &panel : panels) {
			ConfiguredBoards().show_trial(panel, client);
			print_panel(panel, unicode);
		}
	}
};

} // namespace

void add_look_commands(Program &segctl)
{
	segctl.heading("Looking");
	segctl.add<ListCommand>("list", "List the panels");
	segctl.add<StatusCommand>("status", "Show state, content and line timing");
	segctl.add<ShownCommand>("shown", "Print what a person reads");
	segctl.add<ViewCommand>("view", "Draw the panels live");
}

} // namespace segmentd::cli
