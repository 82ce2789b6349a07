// SPDX-License-Identifier: MIT
#include "lib/config/warnings.h"

#include <algorithm>
#include <linux/input-event-codes.h>

#include <fmt/format.h>

namespace segmentd {

static bool logind_acts_on(unsigned type, unsigned code)
{
	static constexpr unsigned keys[] = {KEY_POWER, KEY_POWER2, KEY_SLEEP, KEY_SUSPEND,
					    KEY_RESTART};

	return type != EV_SW && std::ranges::count(keys, code) > 0;
}

static bool is_grabbed(const std::string &input, const PanelConfig &panel)
{
	return std::ranges::any_of(panel.parts, [&](const HostPart &part) {
		return part.grabs && part.input == input;
	});
}

static std::string logind_warning(const Names &keys, const std::string &remedy)
{
	return fmt::format(
		"one tap on {} makes logind power off, suspend or restart the machine; to "
		"avoid that, set {}, or HandlePowerKey=ignore and its like in logind.conf",
		join(keys), remedy);
}

static std::string names_of_segments(Cell segments)
{
	Names names;

	for (const char *name :
	     {"a", "b", "c", "d", "e", "f", "g", "g1", "g2", "h", "i", "j", "k", "l", "m"})
		if ((segments & named_segments(name)) == named_segments(name)) {
			names.emplace_back(name);
			segments &= static_cast<Cell>(~named_segments(name));
		}
	return join(names);
}

/* A half digit draws only a 1 and a minus, or with one tied group of segments a 1 and a 2. */
static bool is_half_digit(const Shape &shape)
{
	constexpr Cell tied_for_two = parse_segments("a d e g").value_or(0);

	return !(shape.segments & parse_segments("a d e f").value_or(0)) ||
	       std::ranges::count(shape.ties, tied_for_two);
}

static void check_digits(const Board &board, Names &warnings)
{
	for (size_t i = 0; i < board.digits.size(); i++) {
		const Digit &digit = board.digits[i];
		const Shape shape = digit.shape();

		if (const Cell missing = seven_segments & ~shape.segments;
		    missing && !is_half_digit(shape))
			warnings.push_back(
				fmt::format("digit {} has no segment {}, so it cannot show an 8",
					    i + 1, names_of_segments(missing)));
		for (const Icon &icon : board.icons)
			for (const Output output : icon.outputs)
				if (const Cell lit = digit.lit_by(output) & ~point)
					warnings.push_back(fmt::format(
						"icon {} is also segment {} of digit {}", icon.name,
						names_of_segments(lit), i + 1));
	}
}

/* A colon may share its dots with anything. */
static void check_icons(const Board &board, Names &warnings)
{
	std::map<Output, const Icon *> first_on;

	for (const Icon &icon : board.icons) {
		for (const Output output : icon.colon_after ? Outputs() : icon.outputs) {
			const Icon *first = first_on.emplace(output, &icon).first->second;

			if (first != &icon)
				warnings.push_back(fmt::format(
					"icons {} and {} are both on output [{}, {}]", first->name,
					icon.name, output.common, output.segment));
		}
	}
}

static void check_power_keys(const PanelConfig &panel, Names &warnings)
{
	Names sent;
	Names read;

	for (const Key &key : panel.board.keys)
		if (panel.uinput && logind_acts_on(EV_KEY, key.keycode))
			sent.push_back(key.name);
	for (const HostPart &part : panel.parts)
		if (logind_acts_on(part.event_type, part.keycode) && !is_grabbed(part.input, panel))
			read.push_back(part.name);
	if (!sent.empty())
		warnings.push_back(logind_warning(
			sent, fmt::format(R"(keycodes = {{ {} = "KEY_PROG1" }})", sent.front())));
	if (!read.empty())
		warnings.push_back(logind_warning(read, R"(grab = true beside its "input")"));
	/* logind asks for a lid's state at its start, and a grab does not hide that. */
	for (const HostPart &part : panel.parts)
		if (part.event_type == EV_SW && part.keycode == SW_LID)
			warnings.push_back(fmt::format(
				"logind takes {} for a lid and suspends the machine, even if it is "
				"grabbed; to avoid that, set HandleLidSwitch=ignore in "
				"logind.conf, or give it another code",
				part.name));
}

Names warnings_about(const PanelConfig &panel)
{
	Names warnings = panel.dropped;

	check_digits(panel.board, warnings);
	check_icons(panel.board, warnings);
	check_power_keys(panel, warnings);
	return warnings;
}

} // namespace segmentd
