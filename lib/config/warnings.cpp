// SPDX-License-Identifier: MIT
#include "lib/config/warnings.h"

#include <algorithm>
#include <linux/input-event-codes.h>

#include <fmt/format.h>

#include "lib/board/parser.h"

namespace segmentd {

static bool is_grabbed(const std::string &input, const PanelConfig &panel)
{
	return std::ranges::any_of(panel.parts, [&](const HostPart &part) {
		return part.grabs && part.input == input;
	});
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
	for (const HostPart &part : panel.parts)
		if (part.event_type != EV_SW && logind_acts_on(part.keycode) &&
		    !is_grabbed(part.input, panel))
			warnings.push_back(
				fmt::format("one tap on {} makes logind power off, suspend or "
					    "restart the machine; to "
					    "avoid that, set grab = true beside its \"input\", or "
					    "HandlePowerKey=ignore and its like in logind.conf",
					    part.name));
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
