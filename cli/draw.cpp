// SPDX-License-Identifier: MIT
#include <algorithm>
#include <charconv>
#include <iostream>
#include <sstream>

#include "cli/commands.h"
#include "lib/base/signals.h"

namespace segmentd::cli {

Time monotonic()
{
	return std::chrono::steady_clock::now().time_since_epoch();
}

void act(const Context &context, const std::function<void(Client &, const std::string &)> &action)
{
	Client client(context.session);
	const std::string path = client.panel(context.panel).path;

	action(client, path);
	client.sync(path);
}

void draw(const Context &context, const Update &update)
{
	act(context, [&](Client &client, const std::string &path) { client.update(path, update); });
}

void draw_lines(const Context &context, Update options)
{
	act(context, [&](Client &client, const std::string &path) {
		for (std::string line; std::getline(std::cin, line);) {
			if (line.ends_with('\r'))
				line.pop_back();
			options.text = line;
			client.update(path, options);
			client.sync(path);
		}
	});
}

void lamp_test(const Context &context, Duration time)
{
	/* An interrupt ends the wait, and the panel is still restored. */
	const Signals signals{SIGINT, SIGTERM, SIGHUP};
	Client client(context.session);
	const PanelInfo panel = client.panel(context.panel);
	const Chip *chip = find_chip(panel.chip);
	Update all;

	client.sync(panel.path);
	for (const std::string &icon : panel.icons)
		all.icons[icon] = true;
	if (!panel.digits.empty())
		all.digits = ByteCells(panel.digits.size(), 0xff);
	else if (chip && chip->family == Family::lcd)
		for (unsigned common = 0; common < panel.lcd_commons; common++)
			for (const unsigned segment : members(chip->segments()))
				all.segments[{common, segment}] = true;

	const std::string layer = client.open_layer(panel.path, INT32_MAX);
	pollfd interrupt{signals.fd(), POLLIN, 0};

	client.update(layer, all);
	if (!panel.lit()) {
		client.set_power(panel.path, true);
		client.set_brightness(panel.path, panel.max_brightness);
	}
	poll_until({&interrupt, 1}, monotonic() + time);
	if (!panel.lit()) {
		client.set_power(panel.path, panel.power);
		client.set_brightness(panel.path, panel.brightness);
	}
	client.close_layer(layer);
	client.sync(panel.path);
}

ByteCells parse_cells(const Names &words)
{
	ByteCells cells;

	for (std::string word : words) {
		std::ranges::replace(word, ',', ' ');

		std::istringstream parts(word);

		for (std::string part; parts >> part;) {
			const std::string_view hex = std::string_view(part).substr(
				lower(part).starts_with("0x") ? 2 : 0);
			const auto [end, error] =
				std::from_chars(hex.begin(), hex.end(), cells.emplace_back(), 16);

			if (error != std::errc() || end != hex.end())
				throw std::runtime_error(
					quote(part) +
					" is not a cell; give hexadecimal from 00 to ff");
		}
	}
	return cells;
}

bool parse_switch(const std::string &word)
{
	const std::string plain = lower(word);

	if (plain == "on" || plain == "true" || plain == "1")
		return true;
	if (plain == "off" || plain == "false" || plain == "0")
		return false;
	throw std::runtime_error(quote(word) + " is neither on nor off");
}

} // namespace segmentd::cli
