// SPDX-License-Identifier: MIT
#include "lib/config/panel_parser.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/gpiod/pi_header.h"
#include "lib/board/parser.h"
#include "lib/config/assembly.h"
#include "lib/config/panel_board.h"
#include "lib/config/switches.h"

namespace segmentd {
namespace {

constexpr unsigned default_brightness = 4;
constexpr unsigned longest_ms = 3'600'000;

bool parse_backend(const Value *value)
{
	const std::string name = value ? lower(value->text()) : "gpiod";

	if (value && name != "gpiod" && name != "sim")
		value->fail(fmt::format(R"(unknown backend {}; use "gpiod" or "sim")",
					quote(value->text())));
	return name == "sim";
}

/* A Pi grants the lines of its Ethernet, Wi-Fi and SD card, and does not give them back. */
void refuse_off_header(const Value &value, unsigned offset)
{
	const std::string advice =
		offset > pi::pin_count ? "for another chip's line, set \"gpiochip\""
		: pi::gpio_on(offset)
			? fmt::format("header pin {0} is {1}: write \"pin{0}\" for that", offset,
				      pi::pin_label(offset))
			: fmt::format("\"pin{}\" would be {}", offset, pi::pin_label(offset));

	value.fail(fmt::format("GPIO{} is not on the Raspberry Pi's header, and driving it can cut "
			       "off the network or the SD card; {}",
			       offset, advice));
}

LineId parse_line(const Value &value, const std::string &gpiochip, bool only_header)
{
	if (!value.is_text() || value.integer()) {
		const unsigned offset = value.number(0, 65535);

		if (only_header && offset > pi::last_gpio)
			refuse_off_header(value, offset);
		return offset;
	}
	if (value.text().empty() || printable(value.text()) != value.text())
		value.fail(quote(value.name) + " needs an offset or a line's name");

	const std::optional<unsigned> pin = pi::pin_number(value.text());

	try {
		if (pin && (gpiochip.empty() || pi::is_header(gpiochip)))
			return pi::require_gpio(*pin);
	} catch (const std::invalid_argument &error) {
		value.fail(error.what());
	}
	return value.text();
}

unsigned parse_address(const Value &value, const Chip &chip)
{
	const int64_t address = value.integer().value_or(0);

	if (!chip.traits().addressed)
		value.fail(fmt::format("the {} has no address to choose; remove \"address\"",
				       chip.name));
	if (address < 0x70 || address > 0x77)
		value.fail("\"address\" needs a number from 0x70 to 0x77, as i2cdetect shows it");
	return static_cast<unsigned>(address);
}

std::optional<KernelBus> parse_bus(const Settings &settings, const Chip &chip)
{
	const Value *value = settings.find("i2c") ? settings.find("i2c") : settings.find("spi");

	if (!value)
		return std::nullopt;

	const KernelBus::Kind kind =
		value == settings.find("i2c") ? KernelBus::i2c : KernelBus::spi;
	const KernelBus::Kind other = kind == KernelBus::i2c ? KernelBus::spi : KernelBus::i2c;
	std::string name = kind == KernelBus::i2c && value->integer()
				   ? fmt::format("i2c-{}", value->number(0, 65535))
				   : value->text();

	if (const std::string why = why_not_on(kind, chip); !why.empty())
		value->fail(fmt::format(
			"the {} cannot work on {}: {}; give it lines{}", chip.name,
			upper(value->name), why,
			why_not_on(other, chip).empty()
				? fmt::format(", or \"{}\"", KernelBus{other, ""}.setting())
				: ""));
	for (const char *rival : {"clk", "dio", "stb", "spi"})
		if (const Value *line = settings.find(rival); line && line != value)
			line->fail(fmt::format("{} cannot stand beside {}; keep one",
					       quote(line->name), quote(value->name)));
	if (name.starts_with("spidev") ||
	    (name.starts_with("i2c-") && parse_integer(name.substr(4))))
		name = "/dev/" + name;
	if (name.empty() || printable(name) != name ||
	    (kind == KernelBus::spi && !name.starts_with('/')))
		value->fail(
			kind == KernelBus::spi
				? R"("spi" needs a node, such as "/dev/spidev0.0")"
				: R"("i2c" needs a node such as "/dev/i2c-1", a number or an adapter's name)");
	return KernelBus{kind, name};
}

LineParser line_parser(const Settings &settings, const ConfigSource &source)
{
	/* A Compute Module brings its other lines out too. */
	const bool only_header = !parse_backend(settings.find("backend")) &&
				 source.host_model.find("Compute Module") == std::string::npos;

	return [only_header](const Value &line, const std::string &gpiochip) {
		return parse_line(line, gpiochip, only_header && gpiochip.empty());
	};
}

[[noreturn]] void refuse_lack_of(Role role, const Settings &settings)
{
	settings.refuse_misspelt({line_setting(role), "backend"});
	settings.table().fail(fmt::format("panel {} lacks \"{}\"; give the line's offset or name",
					  quote(settings.table().name), line_setting(role)));
}

void parse_lines(const Settings &settings, const ConfigSource &source, ModuleConfig &module)
{
	const Chip &chip = *module.chip;

	module.gpiochip = parse_gpiochip(settings.find("gpiochip"));
	for (const Role role : {Role::clock, Role::data, Role::select, Role::backlight}) {
		const Value *value = settings.find(line_setting(role));
		const bool exists = role != Role::select || chip.has_select();

		if (value && !exists)
			value->fail(fmt::format("the {} has no strobe line; remove {}", chip.name,
						quote(value->name)));
		if (value)
			module.lines[role] = line_parser(settings, source)(*value, module.gpiochip);
		else if (exists && role != Role::backlight && !module.simulated && !module.bus)
			refuse_lack_of(role, settings);
	}
}

ModuleConfig parse_module(const Settings &settings, const ConfigSource &source,
			  const PanelConfig &panel)
{
	ModuleConfig module{
		.name = panel.name, .chip = panel.board.chip, .simulated = panel.simulated};

	if (const Value *read_back = settings.find("read_back"))
		module.read_back = read_back->flag();
	if (const Value *address = settings.find("address"))
		module.address = parse_address(*address, *module.chip);
	module.bus = parse_bus(settings, *module.chip);
	parse_lines(settings, source, module);
	return module;
}

std::vector<ModuleConfig> parse_modules(Settings settings, const ConfigSource &source,
					const PanelConfig &panel)
{
	const std::string list = module_list(settings);
	std::vector<ModuleConfig> modules;

	if (list.empty())
		return {parse_module(settings, source, panel)};
	for (const Value &item : settings.require(list).items()) {
		settings.set(list, item);

		ModuleConfig &module = modules.emplace_back(parse_module(settings, source, panel));
		const std::string place =
			list == "address" ? fmt::format("0x{:02x}", module.address)
			: item.is_text()  ? item.text()
					  : std::to_string(item.integer().value_or(0));

		module.label = fmt::format("module {} ({} {})", modules.size(), list, place);
		if (modules.size() > 1)
			module.name += fmt::format(".{}", modules.size());
		settings.erase("backlight");
	}
	return modules;
}

void parse_times(const Settings &settings, PanelConfig &panel)
{
	const auto read = [&](const char *name, Duration &time, unsigned least, unsigned most) {
		if (const Value *value = settings.find(name))
			time = value->number(least, most) * 1ms;
	};

	/* Two looks in each of the chip's own scans miss nothing. */
	panel.schedule.poll = std::max(panel.schedule.poll, panel.board.chip->timing.key_scan / 2);
	read("refresh_ms", panel.schedule.refresh, 10, longest_ms);
	read("poll_ms", panel.schedule.poll, 1, 1000);
	read("debounce_ms", panel.schedule.debounce, 0, 1000);
	read("long_ms", panel.key_timing.long_press, 0, longest_ms);
	read("repeat_delay_ms", panel.key_timing.repeat_delay, 0, longest_ms);
	read("repeat_ms", panel.key_timing.repeat, 0, longest_ms);
	read("double_ms", panel.key_timing.double_press, 0, longest_ms);
	read("key_beep_ms", panel.key_beep, 0, 1000);
	for (const Key &key : panel.board.keys)
		if (key.gesture && key.gesture->taps && panel.key_timing.double_press == 0ns)
			settings.require("double_ms")
				.fail(fmt::format(R"(the taps of {} need a "double_ms" above 0)",
						  quote(key.name)));
	if (panel.key_beep > 0ns && !panel.board.has_buzzer)
		settings.require("key_beep_ms").fail(R"("key_beep_ms" needs a "buzzer")");
}

Idling parse_idling(const Value &table, const Board &board)
{
	const Settings settings(table);
	Idling idling;

	if (const Value *dim = settings.find("dim_ms"))
		idling.dim = dim->number(0, UINT32_MAX) * 1ms;
	if (const Value *off = settings.find("off_ms"))
		idling.off = off->number(0, UINT32_MAX) * 1ms;
	if (const Value *brightness = settings.find("brightness"))
		idling.brightness = brightness->number(0, board.chip->max_brightness());
	/* A later file may darken the panel before an earlier one would dim it. */
	if (idling.off > 0ns && idling.dim >= idling.off &&
	    settings.require("dim_ms").file == settings.require("off_ms").file)
		table.fail(
			R"("dim_ms" must be less than "off_ms", since both count from the last use)");
	if (const Value *pass = settings.find("pass")) {
		for (const Value &key : pass->items()) {
			if (!board.find_key(key.text()))
				key.fail(fmt::format("there is no key {}; the keys are {}",
						     quote(key.text()),
						     join(names_of(board.keys))));
			idling.pass.push_back(key.text());
		}
	}
	settings.refuse_unread();
	return idling;
}

} // namespace

Settings panel_settings(const Value &table)
{
	for (const Value &field : table.fields())
		if (std::ranges::count(Names{"clock", "pages", "night", "next_key"},
				       lower(field.name)))
			field.fail(fmt::format(
				"{} is for the status service: see segmentd-status(8), and put it "
				"in status.toml{}",
				quote(field.name),
				lower(field.name) == "clock" ? "; the clock line is \"clk\"" : ""));
	return Settings(table, {{"scl", "clk"},
				{"wr", "clk"},
				{"sda", "dio"},
				{"din", "dio"},
				{"data", "dio"},
				{"cs", "stb"}});
}

bool is_whole_panel(const Settings &later, const Settings &earlier)
{
	const auto is_placed = [](const Settings &settings) {
		return (settings.find("clk") && settings.find("dio")) || settings.find("backend") ||
		       settings.find("i2c") || settings.find("spi");
	};

	/* Under --simulate a panel needs no place. */
	return (later.find("board") || later.find("chip")) &&
	       (is_placed(later) || !is_placed(earlier));
}

void override_settings(Settings &earlier, const Settings &later)
{
	static const std::pair<Names, Names> rivals[] = {
		{{"digits", "segments"}, {"digit"}},
		{{"digit"}, {"digits", "segments", "transposed"}},
		{{"i2c", "spi"}, {"clk", "dio", "stb", "i2c", "spi"}},
		{{"clk", "dio", "stb"}, {"i2c", "spi"}},
	};

	for (const auto &[winners, losers] : rivals)
		if (std::ranges::any_of(winners,
					[&](const std::string &name) { return later.find(name); }))
			for (const std::string &name : losers)
				earlier.erase(name);
	earlier.take_over(later);
}

static Remembering parse_remembering(const Value &list)
{
	Remembering remember{false, false, false, false};
	const std::map<std::string, bool *> settings = {{"brightness", &remember.brightness},
							{"muted", &remember.muted},
							{"power", &remember.power}};

	for (const Value &item : list.items()) {
		const auto setting = settings.find(lower(item.text()));

		if (setting == settings.end())
			item.fail(fmt::format("{} cannot be remembered; give any of {}",
					      quote(item.text()), join(keys_of(settings))));
		*setting->second = true;
	}
	return remember;
}

static void parse_uinput(const Settings &settings, PanelConfig &panel)
{
	const std::vector<Key> &keys = panel.board.keys;

	panel.uinput = settings.flag("uinput");
	if (!panel.uinput || std::ranges::any_of(keys, &Key::keycode))
		return;

	const auto power_key = std::ranges::find_if(keys, is_named_like_power_key, &Key::name);

	if (power_key == keys.end())
		settings.require("uinput").fail(
			R"(no key has a code for uinput; add keycodes = { ok = "KEY_ENTER" })");
	panel.uinput = false;
	panel.dropped.push_back(fmt::format(
		R"(no key has a code for uinput; if logind is to act on {0}, add keycodes = {{ {0} = "KEY_{1}" }})",
		power_key->name, upper(power_key->name)));
}

ParsedPanel parse_panel(const Settings &settings, const ConfigSource &source)
{
	PanelConfig panel{checked_name(settings.table(), "a panel")};

	load_board(settings, source, panel);
	if (!panel.broken.empty())
		return {panel};
	panel.board = line_up(panel.board, settings);
	if (const Value *names = settings.find("rename"))
		rename(*names, panel.board);
	if (settings.flag("rotate"))
		panel.board = rotated(panel.board);

	panel.simulated = parse_backend(settings.find("backend")) || source.simulate;
	panel.modules = parse_modules(settings, source, panel);

	const std::vector<ParsedPart> parts =
		parse_host_parts(settings, line_parser(settings, source), panel.board);

	for (const ParsedPart &parsed : parts)
		panel.parts.push_back(parsed.part);
	add_chords_and_codes(settings, panel.board);
	if (const Value *switches = settings.find("switches"))
		parse_switches(*switches, panel);
	parse_times(settings, panel);

	const Value *brightness = settings.find("brightness");
	const unsigned most = panel.board.chip->max_brightness();

	panel.brightness =
		brightness ? brightness->number(0, most) : std::min(default_brightness, most);
	panel.muted = settings.flag("muted");
	if (const Value *remember = settings.find("remember"))
		panel.remember = parse_remembering(*remember);
	if (const Value *idle = settings.find("idle"))
		panel.idle = parse_idling(*idle, panel.board);
	panel.text = parse_panel_text(settings.find("text"), panel.board, false);
	panel.stop_text = parse_panel_text(settings.find("stop_text"), panel.board, true);
	if (const Value *stages = settings.find("stages"))
		panel.stages = parse_stages(*stages, panel.board);

	panel.trust_clock = settings.flag("trust_clock");
	parse_uinput(settings, panel);
	settings.refuse_unread();
	return {panel, parts};
}

} // namespace segmentd
