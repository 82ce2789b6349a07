// SPDX-License-Identifier: MIT
#include "cli/setup/draft.h"

#include <filesystem>

#include <fmt/format.h>

#include "backends/gpiod/pi_header.h"
#include "lib/board/catalog.h"
#include "lib/board/chip_hint.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"
#include "lib/text/layout.h"

namespace segmentd::cli {
namespace {

constexpr unsigned supply_pin = 17;
constexpr unsigned ground_pin = 20;

struct WireHelp {
	const char *setting;
	const char *labels;
	unsigned usual_pin;
};

constexpr WireHelp wire_help[] = {{"clk", "CLK, SCL or WR", 16},
				  {"dio", "DIO, SDA, DIN or DATA", 18},
				  {"stb", "STB, CS or LOAD", 22}};

bool is_on_header(const Draft &draft)
{
	return !draft.wires.contains("gpiochip") || pi::is_header(draft.wires.at("gpiochip"));
}

std::optional<unsigned> header_pin(const std::string &line)
{
	const std::optional<int64_t> gpio =
		parse_integer(line.substr(line.starts_with("GPIO") ? 4 : 0));

	return gpio && std::in_range<unsigned>(*gpio) ? pi::pin_of(static_cast<unsigned>(*gpio))
						      : pi::pin_number(line);
}

/* The setting that is on each header pin. */
std::map<unsigned, std::string> used_pins(const Draft &draft)
{
	static const std::map<std::string, std::map<unsigned, std::string>> buses = {
		{"/dev/i2c-1", {{5, "clk"}, {3, "dio"}}},
		{"/dev/spidev0.0", {{23, "clk"}, {19, "dio"}, {24, "stb"}}},
		{"/dev/spidev0.1", {{23, "clk"}, {19, "dio"}, {26, "stb"}}}};
	std::map<unsigned, std::string> pins;

	for (const auto &[setting, value] : draft.wires)
		if (const auto bus =
			    buses.find(setting == "i2c" && value == "1" ? "/dev/i2c-1" : value);
		    bus != buses.end())
			return bus->second;
	for (const WireHelp &wire : wire_help)
		if (const auto line = draft.wires.find(wire.setting);
		    line != draft.wires.end() && is_on_header(draft))
			if (const std::optional<unsigned> pin = header_pin(line->second))
				pins[*pin] = wire.setting;
	return pins;
}

/* Here a bare number is a header pin, since that is what a person counts. */
std::string parse_pin(std::string answer, const Draft &draft)
{
	if (parse_integer(answer))
		answer = "pin" + answer;
	if (lower(answer).starts_with("gpio"))
		answer = upper(answer);

	const std::optional<unsigned> pin = header_pin(answer);

	if (!pin)
		throw std::invalid_argument(
			"give a pin from 1 to 40, or a name from GPIO0 to GPIO27; or \"other\" if "
			"this is no Raspberry Pi header");
	pi::require_gpio(*pin);
	if (const auto used = used_pins(draft); used.contains(*pin))
		throw std::invalid_argument(
			fmt::format("pin {} has {} already", *pin, used.at(*pin)));
	return fmt::format("pin{}", *pin);
}

/* The setting for the bus that this chip can work on; empty if there is none. */
std::string bus_for(const Chip &chip)
{
	return why_not_on(KernelBus::i2c, chip).empty()	  ? "i2c"
	       : why_not_on(KernelBus::spi, chip).empty() ? "spi"
							  : "";
}

void ask_bus(Prompt &prompt, const std::string &bus, Draft &draft)
{
	draft.wires = {
		{bus, bus == "i2c" ? prompt.ask_or("Which I2C bus? Give its node, number or name:",
						   "/dev/i2c-1")
				   : prompt.ask_or("Which SPI device?", "/dev/spidev0.0")}};
	if (bus == "spi")
		Prompt::say("For keys on a Raspberry Pi 5, put 1 kOhm between MOSI and DIO, and "
			    "wire MISO (pin 21) to DIO too.");
}

unsigned free_pin(unsigned usual, const Draft &draft)
{
	/* None of these has I2C, SPI or the UART. */
	for (const unsigned pin :
	     {usual, 11U, 13U, 15U, 29U, 31U, 33U, 35U, 37U, 32U, 36U, 38U, 40U})
		if (!draft.taken.contains(pin) && !used_pins(draft).contains(pin))
			return pin;
	return usual;
}

bool is_path(const std::string &module)
{
	return module.find('/') != std::string::npos || lower(module).ends_with(".toml");
}

/* A chip's name is printed on every module that has it, whatever its wiring. */
std::string offer_boards_of(const Chip &chip, const Names &boards, Prompt &prompt,
			    const std::string &config_path)
{
	Names suiting;

	for (const std::string &name : boards)
		if (module_board(name, config_path).chip == &chip)
			suiting.push_back(name);
	if (suiting.empty())
		return std::string(chip.name);
	Prompt::say(printable("These boards have that chip: " + join(suiting) + "."));
	return prompt.ask_or("Give one of them, or keep the bare chip:", std::string(chip.name));
}

void ask_wire(Prompt &prompt, const WireHelp &wire, const std::string &bus, Draft &draft)
{
	while (is_on_header(draft)) {
		const std::string answer =
			prompt.ask_or(fmt::format("Which header pin has {}?", wire.labels),
				      std::to_string(free_pin(wire.usual_pin, draft)));

		if (!bus.empty() && lower(answer) == bus)
			return ask_bus(prompt, bus, draft);
		try {
			if (lower(answer) != "other") {
				draft.wires[wire.setting] = parse_pin(answer, draft);
				return;
			}
			draft.wires["gpiochip"] = prompt.ask_or(
				"Which GPIO chip? Give a label that gpiodetect prints:",
				"gpiochip0");
		} catch (const std::invalid_argument &error) {
			Prompt::say(error.what());
		}
	}
	while (draft.wires[wire.setting].empty())
		draft.wires[wire.setting] = prompt.ask_or(
			fmt::format("Which line has {}? Give its offset or name:", wire.labels),
			"");
}

} // namespace

std::set<unsigned> taken_pins(const std::string &config_path, const std::string &except)
{
	std::set<unsigned> pins;
	const auto take = [&](const std::string &gpiochip, const LineId &line) {
		if (const auto pin = header_pin(segmentd::describe(line));
		    pin && (gpiochip.empty() || pi::is_header(gpiochip)))
			pins.insert(*pin);
	};

	try {
		for (const PanelConfig &panel :
		     load_config({config_path, false, false, read_host_model()})) {
			if (panel.simulated || panel.name == except)
				continue;
			for (const ModuleConfig &module : panel.modules)
				for (const auto &[role, line] : module.lines)
					take(module.gpiochip, line);
			for (const HostPart &part : panel.parts)
				for (const HostLine &line : part.lines)
					take(line.gpiochip, line.id);
		}
	} catch (const FileError &) {
		/* The reload will say what is wrong with it. */
		return pins;
	}
	return pins;
}

Board module_board(const std::string &module, const std::string &config_path)
{
	if (is_path(module))
		return parse_board(read_toml(module));

	const auto boards = find_boards(config_path);
	Names alike;

	if (const auto board = boards.find(lower(module)); board != boards.end())
		return parse_board(read_toml(board->second));
	if (find_chip(lower(module)))
		return parse_board(parse_toml("chip = " + toml_string(module), "chip"));
	for (const auto &[name, path] : boards)
		if (module.find('-') != module.npos && is_like(module, name))
			alike.push_back(name);
	throw std::invalid_argument(
		fmt::format("there is no board or chip {}; {}", quote(module),
			    alike.empty() ? chip_hint(module)
					  : "the nearest board is " + nearest(module, alike)));
}

Names lines_of(const Chip &chip)
{
	return chip.has_select() ? Names{"clk", "dio", "stb"} : Names{"clk", "dio"};
}

/* A line for each stage whose usual text the board can show whole. */
static std::string format_stages(const Board &board)
{
	constexpr std::array usual = {"boot", "SOS", "----", "OFF"};
	std::string text;

	for (size_t i = 0; i < usual.size(); i++)
		if (flaw_in_text(usual[i], board, true).empty() && fits_still(usual[i], board))
			text += fmt::format("stages.{} = \"{}\"\n", stage_names[i], usual[i]);
	return text;
}

std::string format_draft(const Draft &draft, const std::string &config_path)
{
	const std::string module = is_path(draft.module)
					   ? std::filesystem::absolute(draft.module).string()
					   : lower(draft.module);
	const bool is_board =
		is_path(module) || find_boards(config_path).contains(lower(draft.module));
	std::string text =
		fmt::format("# See segmentd.toml(5). After a change, run \"sudo "
			    "systemctl reload segmentd\".\n[panel.{}]\n{} = {}\n",
			    draft.name, is_board ? "board" : "chip", toml_string(module));

	for (const auto &[setting, value] : draft.wires) {
		const std::optional<int64_t> number = parse_integer(value);

		text += fmt::format("{} = {}\n", setting,
				    number ? std::to_string(*number) : toml_string(value));
	}

	const Board board = module_board(draft.module, config_path);

	if (draft.rotate)
		text += "rotate = true\n";
	return text + format_stages(draft.rotate ? rotated(board) : board);
}

void ask_module(Prompt &prompt, const std::string &config_path, Draft &draft)
{
	Names choices;

	for (const auto &[name, path] : find_boards(config_path)) {
		try {
			const Board board = parse_board(read_toml(path));

			choices.push_back(name);
			Prompt::say(printable(fmt::format("{:>3}  {:<15} {}", choices.size(), name,
							  board.description)));
		} catch (const FileError &error) {
			Prompt::say(fmt::format("     (left out: {})", error.what()));
		}
	}
	Prompt::say("     For another module, type the name that is printed on its chip.");
	for (;;) {
		const std::string answer = prompt.ask_or("Which module is this?", "");
		const int64_t number = parse_integer(answer).value_or(0);

		try {
			draft.module = number > 0 && number <= std::ssize(choices)
					       ? choices[static_cast<size_t>(number - 1)]
					       : answer;
			if (const Chip *chip = find_chip(lower(draft.module)))
				draft.module = offer_boards_of(*chip, choices, prompt, config_path);
			module_board(draft.module, config_path);
			return;
		} catch (const FileError &error) {
			Prompt::say(error.what());
		} catch (const std::invalid_argument &error) {
			Prompt::say(error.what());
		}
	}
}

void ask_wires(Prompt &prompt, const Chip &chip, Draft &draft)
{
	const std::string bus = bus_for(chip);

	if (!bus.empty() && draft.wires.empty())
		Prompt::say(fmt::format("Any free pins will do. If it is on the host's {} "
					"controller instead, type {}.",
					upper(bus), bus));
	for (const WireHelp &wire : wire_help)
		if (!draft.is_on_a_bus() && std::ranges::count(lines_of(chip), wire.setting) &&
		    !draft.wires.contains(wire.setting))
			ask_wire(prompt, wire, bus, draft);
}

std::string draw_header(const Draft &draft)
{
	std::map<unsigned, std::string> marks = used_pins(draft);
	std::string picture = "\n              pin 1 is at the end with the SD card\n";
	bool is_skipping = false;

	if (marks.empty())
		return "";
	marks.insert({{supply_pin, "vcc"}, {ground_pin, "gnd"}});
	for (unsigned pin = 1; pin < pi::pin_count; pin += 2) {
		/* All twenty rows would push the question's context off a small terminal. */
		if (pin > 1 && !marks.contains(pin) && !marks.contains(pin + 1)) {
			if (!std::exchange(is_skipping, true))
				picture += fmt::format("{:>26}\n", ": :");
			continue;
		}
		is_skipping = false;

		const auto dot = [&](unsigned at) { return marks.contains(at) ? '#' : 'o'; };
		const std::string left = marks.contains(pin) ? upper(marks[pin]) + " -->" : "";
		const std::string right =
			marks.contains(pin + 1)
				? fmt::format("{:<6} <-- {}", pi::pin_label(pin + 1),
					      upper(marks[pin + 1]))
				: pi::pin_label(pin + 1);

		picture +=
			fmt::format("{:>12} {:>6} {:>2} {} {} {:<2} {}\n", left, pi::pin_label(pin),
				    pin, dot(pin), dot(pin + 1), pin + 1, right);
	}
	return picture;
}

Names pins_said_back(const Draft &draft)
{
	Names lines;

	for (const auto &[pin, setting] : used_pins(draft))
		if (pi::gpio_on(pin))
			lines.push_back(fmt::format("{} is on {}, header pin {}.", upper(setting),
						    pi::pin_label(pin), pin));
	return lines;
}

Names pin_warnings(const Draft &draft)
{
	Names warnings;

	for (const auto &[pin, setting] : used_pins(draft))
		if (const std::string_view other = pi::peripheral_on(pi::gpio_on(pin).value_or(0));
		    !other.empty() && !draft.is_on_a_bus())
			warnings.push_back(fmt::format(
				"Warning: {} is on pin {} ({}), which {} may have. If that is "
				"switched on, it will stop working, with no error.",
				setting, pin, pi::pin_label(pin), other));
	return warnings;
}

} // namespace segmentd::cli
