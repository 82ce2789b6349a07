// SPDX-License-Identifier: MIT
#include "lib/config/config.h"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "lib/board/catalog.h"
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

	void add_file(const Value &file)
	{
		for (const Value &section : file.fields()) {
			if (lower(section.name) != "panel")
				section.fail(fmt::format("unknown section or setting {}; settings "
							 "go under [panel.NAME]",
							 quote(section.name)));
			for (const Value &table : section.fields())
				add_panel(table);
		}
	}

	Config take() { return std::move(config_); }

private:
	struct Use {
		std::string panel;
		Role role;
		bool selected;
	};

	void add_panel(const Value &table)
	{
		if (!std::holds_alternative<Value::Table>(table.data))
			table.fail("a panel needs a name, as in [panel.front]");

		const auto [first, added] = places_.emplace(
			path_element(table.name), fmt::format("{}:{}", *table.file, table.line));

		if (!added)
			table.fail(fmt::format("panel {} has the name of the one at {}; rename one",
					       quote(table.name), first->second));
		if (config_.size() == most_panels)
			table.fail(fmt::format("there may be at most {} panels", most_panels));

		const Settings settings = panel_settings(table);
		const PanelConfig &panel = config_.emplace_back(parse_panel(settings, source_));

		/* Lines that --simulate replaces must still make sense. */
		PanelConfig wired = panel;

		wired.simulated = panel.simulated && !source_.simulate;
		for (const auto &[role, line] : panel.lines)
			claim(wired, role, settings.require(line_setting(role)));
	}

	void claim(const PanelConfig &panel, Role role, const Value &where)
	{
		const Use use{panel.name, role, panel.board.chip->has_select()};
		const auto [entry, added] = uses_.emplace(panel.line_key(role), use);
		const Use &other = entry->second;
		const bool shareable = role == Role::clock || (role == Role::data && use.selected);

		if (added || (shareable && other.role == role && other.selected == use.selected))
			return;
		where.fail(fmt::format(
			"line {} is used twice: it is also \"{}\" of panel {}; only strobed chips "
			"may share clk and dio, and two-wire chips clk",
			describe(panel.lines.at(role)), line_setting(other.role),
			quote(other.panel)));
	}

	const ConfigSource &source_;
	Config config_;
	std::map<std::string, std::string> places_;
	std::map<std::string, Use> uses_;
};

} // namespace

const char *line_setting(Role role)
{
	static constexpr const char *names[] = {"clk", "dio", "stb", "backlight"};

	return names[static_cast<int>(role)];
}

std::string path_element(std::string name)
{
	std::ranges::replace(name, '-', '_');
	return name;
}

std::string PanelConfig::line_key(Role role) const
{
	if (simulated)
		return fmt::format("simulated {} {}", name, line_setting(role));

	const bool header = gpiochip.empty() || is_pi_header(gpiochip);
	std::string line = describe(lines.at(role));

	/* On the Raspberry Pi's header, a line's offset is the number in its name. */
	if (header && line.starts_with("GPIO"))
		line.erase(0, 4);
	return fmt::format("{}:{}",
			   header ? "" : gpiochip.substr(gpiochip.starts_with("/dev/") ? 5 : 0),
			   line);
}

std::vector<Role> PanelConfig::roles() const
{
	if (!broken.empty())
		return {};

	std::vector<Role> used = {Role::clock, Role::data};

	/* The strobe first, so that the chip ignores the others being claimed. */
	if (board.chip->has_select())
		used.insert(used.begin(), Role::select);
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
