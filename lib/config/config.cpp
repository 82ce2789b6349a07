// SPDX-License-Identifier: MIT
#include "lib/config/config.h"

#include <algorithm>
#include <fcntl.h>
#include <filesystem>
#include <list>
#include <unistd.h>

#include <fmt/format.h>

#include "backends/gpiod/pi_header.h"
#include "backends/kernel/buses.h"
#include "lib/base/descriptor.h"
#include "lib/board/catalog.h"
#include "lib/config/panel_board.h"
#include "lib/config/panel_parser.h"
#include "lib/files/toml.h"

namespace segmentd {
namespace {

/* Each panel may cost a thread and a few descriptors. */
constexpr size_t most_panels = 64;

/* Collects the panels of several files, and checks them against each other. */
class ConfigBuilder {
public:
	explicit ConfigBuilder(const ConfigSource &source) : source_(source) {}

	void add_file(Value read)
	{
		for (const Value *table : panel_tables(files_.emplace_back(std::move(read))))
			add_table(*table);
	}

	Config take()
	{
		Config config;

		for (const Settings &settings : panels_) {
			const auto [panel, parts] = parse_panel(settings, source_);

			for (const ModuleConfig &module : panel.modules)
				claim_module(module, settings);
			for (const ParsedPart &part : parts)
				claim_part(panel, part);
			config.push_back(panel);
			std::ranges::copy(dropped_[panel.name],
					  std::back_inserter(config.back().dropped));
		}
		for (PanelConfig &panel : config)
			for (ModuleConfig &module : panel.modules)
				module.drives_data_high =
					module.lines.contains(Role::data) &&
					must_be_driven(module.line_key(Role::data));
		return config;
	}

private:
	void add_table(const Value &table)
	{
		const Settings settings = panel_settings(table);
		const auto first = std::ranges::find_if(panels_, [&](const Settings &other) {
			return path_element(other.table().name) == path_element(table.name);
		});

		if (first == panels_.end() && panels_.size() == most_panels)
			table.fail(fmt::format("there may be at most {} panels", most_panels));
		if (first == panels_.end())
			return panels_.push_back(settings);

		const Value &earlier = first->table();

		if (earlier.name != table.name || earlier.file == table.file ||
		    is_whole_panel(settings, *first))
			table.fail(fmt::format(
				"panel {} has the name of the one at {}:{}; rename one, or "
				"give only the settings to change",
				quote(table.name), *earlier.file, earlier.line));
		change(*first, settings);
	}

	void change(Settings &earlier, Settings later)
	{
		const Value &table = later.table();

		for (std::string &loss : dropped_names(earlier, later, "an earlier file's"))
			dropped_[table.name].push_back(printable(*table.file) + ": " + loss);
		/* In stages and idle, a later file changes only the settings that it gives. */
		for (const char *name : {"stages", "idle"})
			if (const Value *old = earlier.peek(name); old && later.peek(name))
				later.set(name,
					  files_.emplace_back(merged(*old, *later.peek(name))));
		override_settings(earlier, later);
	}

	static Value merged(const Value &earlier, Value later)
	{
		const Names given = names_of(later.fields());

		for (const Value &setting : earlier.fields())
			if (!std::ranges::count(given, lower(setting.name), lower))
				later.children.push_back(setting);
		return later;
	}

	void claim_module(ModuleConfig module, const Settings &settings)
	{
		/* Lines that --simulate replaces must still make sense. */
		module.simulated = module.simulated && !source_.simulate;
		for (const auto &[role, line] : module.lines)
			claim(module.line_key(role), line, module.use_of(role),
			      settings.require(line_setting(role)));
		if (const std::optional<KernelBus> &bus = module.bus; bus && !module.simulated)
			claim_place(module, *bus, settings.require(bus->setting()));
	}

	void claim_part(const PanelConfig &panel, const ParsedPart &parsed)
	{
		/* A simulated panel has lines of its own. */
		const std::string scope =
			panel.simulated && !source_.simulate ? panel.name + " " : "";

		for (const HostLine &line : parsed.part.lines)
			claim(scope + line_key(line.gpiochip, line.id), line.id,
			      {.panel = panel.name, .part = parsed.part.label()}, *parsed.where);
		if (const std::string &led = parsed.part.kernel_led; !led.empty() && scope.empty())
			if (const auto [first, added] = places_.emplace("LED " + led, panel.name);
			    !added)
				parsed.where->fail(
					fmt::format("LED {} is used twice: it is also panel {}'s",
						    quote(led), quote(first->second)));
		if (!parsed.part.input.empty() && scope.empty())
			claim_input(panel, parsed);
	}

	/* Only the parts of one panel can share a device that is grabbed. */
	void claim_input(const PanelConfig &panel, const ParsedPart &parsed)
	{
		auto &readers = input_readers_[parsed.part.input];

		if (parsed.part.kind == HostPart::buzzer)
			return;
		for (const auto &[other, grabs] : readers)
			if (other != panel.name && (grabs || parsed.part.grabs))
				parsed.where->fail(fmt::format(
					"input {} is also panel {}'s, so neither can have \"grab\"",
					quote(parsed.part.input), quote(other)));
		readers[panel.name] |= parsed.part.grabs;
	}

	void claim(const std::string &key, const LineId &line, const LineUse &use,
		   const Value &where)
	{
		for (const LineUse &earlier : uses_[key])
			if (const std::string conflict = earlier.conflict(use); !conflict.empty())
				where.fail(fmt::format("line {} {}", describe(line), conflict));
		uses_[key].push_back(use);
	}

	bool must_be_driven(const std::string &line) const
	{
		const auto uses = uses_.find(line);

		return uses != uses_.end() &&
		       std::ranges::all_of(uses->second, [](const LineUse &use) {
			       return use.chip->traits().needs_data_driven;
		       });
	}

	/* A chip select is one chip's, and so is each address that a chip answers on. */
	void claim_place(const ModuleConfig &module, const KernelBus &bus, const Value &where)
	{
		Names places = {quote(bus.name)};

		if (bus.kind == KernelBus::i2c) {
			places.clear();
			for (const unsigned address :
			     i2c_addresses(*module.chip, {.address = module.address}))
				places.push_back(fmt::format("address 0x{:02x} of {}", address,
							     quote(bus.name)));
		}
		for (const std::string &place : places)
			if (const auto [first, added] = places_.emplace(place, module.name); !added)
				where.fail(fmt::format("{} is used twice: it is also panel {}'s; "
						       "give each chip its own",
						       place, quote(first->second)));
	}

	const ConfigSource &source_;
	/* Settings point into these. */
	std::list<Value> files_;
	std::vector<Settings> panels_;
	/* By panel, as in PanelConfig. */
	std::map<std::string, Names> dropped_;
	std::map<std::string, std::string> places_;
	/* For each input device, the panels that read it, and whether each grabs it. */
	std::map<std::string, std::map<std::string, bool>> input_readers_;
	std::map<std::string, std::vector<LineUse>> uses_;
};

} // namespace

std::string LineUse::conflict(const LineUse &other) const
{
	if (!part.empty())
		return fmt::format("is used twice: it is also {} of panel {}", part, quote(panel));
	if (!other.part.empty())
		return fmt::format("is used twice: it is also \"{}\" of panel {}",
				   line_setting(role), quote(panel));

	const bool addressed = chip->traits().addressed && other.chip->traits().addressed;
	const bool alike = other.role == role && other.chip->has_select() == chip->has_select() &&
			   other.push_pull == push_pull;
	const std::string twice = fmt::format("is used twice: it is also \"{}\" of panel {}",
					      line_setting(role), quote(panel));

	if (alike && role == Role::data && addressed)
		return other.address != address
			       ? ""
			       : fmt::format("{}, which has address 0x{:02x} too; set \"address\"",
					     twice, address);
	if (alike && (role == Role::clock || (role == Role::data && chip->has_select())))
		return "";
	return twice + "; chips with a strobe may share clk and dio with each other, and those "
		       "with none may share clk, and dio only if they are HT16K33s";
}

LineUse ModuleConfig::use_of(Role role) const
{
	return {name, role, chip, address, role != Role::data || drives_data_high};
}

std::string why_not_on(KernelBus::Kind bus, const Chip &chip)
{
	if (const char *reason = chip.traits().needs_lines)
		return reason;
	if (bus == KernelBus::spi)
		return chip.has_select() ? "" : "it has no strobe";
	if (chip.has_select())
		return "it has a strobe, and no address";
	return chip.acknowledges() ? ""
				   : "it gives no ACK, so a controller would break off each frame";
}

std::string read_host_model()
{
	/* The daemon's sandbox hides the second. */
	for (const char *path :
	     {"/sys/firmware/devicetree/base/model", "/proc/device-tree/model"}) {
		std::array<char, 256> model{};

		try {
			if (read(Descriptor(open(path, O_RDONLY | O_CLOEXEC), path).get(),
				 model.data(), model.size() - 1) > 0)
				return model.data();
		} catch (const std::system_error &) {
			continue;
		}
	}
	return "";
}

const char *line_setting(Role role)
{
	static constexpr const char *names[] = {"clk", "dio", "stb", "backlight"};

	return names[static_cast<int>(role)];
}

std::string ModuleConfig::line_key(Role role) const
{
	if (simulated)
		return fmt::format("simulated {} {}", name, line_setting(role));
	return segmentd::line_key(gpiochip, lines.at(role));
}

std::string line_key(const std::string &gpiochip, const LineId &id)
{
	const bool header = gpiochip.empty() || pi::is_header(gpiochip);
	std::string line = describe(id);

	/* On the Raspberry Pi's header, a line's offset is the number in its name. */
	if (header && line.starts_with("GPIO"))
		line.erase(0, 4);
	return fmt::format("{}:{}",
			   header ? "" : gpiochip.substr(gpiochip.starts_with("/dev/") ? 5 : 0),
			   line);
}

std::vector<Role> ModuleConfig::roles() const
{
	std::vector<Role> used = {Role::clock, Role::data};

	/* The strobe first, so that the chip ignores the others being claimed. */
	if (chip->has_select())
		used.insert(used.begin(), Role::select);
	if (uses_kernel_bus())
		used.clear();
	if (lines.contains(Role::backlight))
		used.push_back(Role::backlight);
	return used;
}

Config load_config(const ConfigSource &source)
{
	const std::filesystem::path path = source.path;
	ConfigBuilder builder(source);
	std::error_code error;

	if (source.required || std::filesystem::exists(path, error) || error)
		builder.add_file(read_toml(path));
	for (const std::string &part : toml_files_in(path.parent_path() / "conf.d"))
		builder.add_file(read_toml(part));
	return builder.take();
}

Config parse_config(std::string_view text, const ConfigSource &source)
{
	ConfigBuilder builder(source);

	builder.add_file(parse_toml(decode_text(text, source.path), source.path));
	return builder.take();
}

} // namespace segmentd
