// SPDX-License-Identifier: MIT
/* The commands that print, as text or as JSON. */
#include <algorithm>
#include <cstdio>
#include <sstream>
#include <system_error>

#include <fmt/format.h>

#include "cli/boards/openvfd.h"
#include "cli/commands.h"
#include "cli/common/hint.h"
#include "cli/common/json.h"
#include "lib/board/catalog.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

namespace segmentd::cli {
namespace {

void print_json(const Json &json)
{
	print_line(json.dump());
}

void add(Json::Members &members, const Json::Members &more)
{
	members.insert(members.end(), more.begin(), more.end());
}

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

	add(json, {{"fault", panel.fault},
		   {"fault_code", panel.fault_code},
		   {"hint", hint(panel)},
		   {"idle", panel.idle},
		   {"leds", panel.leds},
		   {"has_buzzer", panel.has_buzzer},
		   {"muted", panel.muted},
		   {"power", panel.power},
		   {"brightness", panel.brightness},
		   {"max_brightness", panel.max_brightness},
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
	row("power", panel.power ? "on" : "off");
	row("muted", panel.muted ? "on" : "");
	row("idle", panel.idle == "awake" ? "" : panel.idle);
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

} // namespace

void print_line(const std::string &line)
{
	if (std::puts(line.c_str()) < 0 || std::fflush(stdout) != 0)
		throw std::system_error(errno, std::generic_category(), "cannot write the output");
}

void print_object(Json::Members members)
{
	print_json(std::move(members));
}

void list(const Context &context)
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
		print_json(all);
	else if (all.empty())
		fmt::print(stderr, "No panel is configured.\n");
}

bool status(const Context &context)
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
		print_json(all);
	return std::ranges::all_of(panels, [](const PanelInfo &panel) {
		return panel.state != "offline" && panel.fault.empty();
	});
}

void print_shown(const Context &context)
{
	const PanelInfo panel = Client(context.session).panel(context.panel);
	std::istringstream stream(panel.shown_text);
	std::map<uint32_t, std::string> fields;
	Names lines;

	for (const auto &[name, start] : panel.field_starts)
		fields[start] = name;
	for (std::string line; std::getline(stream, line);) {
		if (!context.field || (!fields.empty() && fields.begin()->second == context.field))
			lines.push_back(printable(line));
		if (!fields.empty())
			fields.erase(fields.begin());
	}
	if (context.field && lines.empty())
		throw std::runtime_error(fmt::format("there is no field {}; the fields are {}",
						     quote(*context.field),
						     join(keys_of(panel.fields))));
	if (context.json)
		print_object({{"shown_text", context.field ? lines.front() : panel.shown_text}});
	else
		std::ranges::for_each(lines, print_line);
}

void print_brightness(const Context &context)
{
	const PanelInfo panel = Client(context.session).panel(context.panel);

	if (context.json)
		print_object({{"brightness", panel.brightness},
			      {"max_brightness", panel.max_brightness}});
	else
		print_line(std::to_string(panel.brightness));
}

void boards(const Context &context, const std::string &config_path)
{
	Json::List all;

	for (const auto &[name, path] : find_boards(config_path)) {
		Json::Members entry = {{"name", name}, {"path", path}};
		std::string line;

		try {
			const Board board = parse_board(read_toml(path));

			add(entry, {{"chip", std::string(board.chip->name)},
				    {"description", board.description},
				    {"digit_count", board.digits.size()},
				    {"icons", names_of(board.icons)},
				    {"keys", names_of(board.keys)}});
			line = fmt::format("{:<9} {}", board.chip->name, board.description);
		} catch (const FileError &error) {
			entry.emplace_back("error", error.what());
			line = std::string("error: ") + error.what();
		}
		all.emplace_back(entry);
		if (!context.json)
			print_line(printable(fmt::format("{:<16} {}", name, line)));
	}
	if (context.json)
		print_json(all);
}

void print_board(const Context &context, const std::string &file)
{
	if (context.json)
		print_object({{"board", file}});
	else
		print_line(file.substr(0, file.size() - 1));
}

void import_board(const Context &context, const std::string &path)
{
	print_board(context, import_openvfd(read_text_file(path), path));
}

void print_change(const Context &context, Duration time, const std::string &what,
		  const std::string &value)
{
	if (context.json)
		print_object({{"time_ns", time.count()}, {"what", what}, {"value", value}});
	else
		print_line(fmt::format("{:>4}.{:06} {:<10} {}", time / 1s, time % 1s / 1us, what,
				       value));
}

} // namespace segmentd::cli
