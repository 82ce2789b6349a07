// SPDX-License-Identifier: MIT
#include "cli/boards/writer.h"

#include <algorithm>
#include <bit>

#include <fmt/core.h>

#include "lib/files/toml.h"

namespace segmentd {
namespace {

std::string format_output(Output output)
{
	return fmt::format("[{}, {}]", output.common, output.segment);
}

std::string format_outputs(const std::vector<Output> &outputs)
{
	Names parts;

	std::ranges::transform(outputs, std::back_inserter(parts), format_output);
	return "[" + join(parts) + "]";
}

/* Empty unless every digit has one pin of its own, and all share the pins for a to g. */
std::string short_form(const Board &board, bool transposed)
{
	const auto place = transposed ? &Output::segment : &Output::common;
	const auto bar = transposed ? &Output::common : &Output::segment;
	const Digit &first = board.digits.front();
	Names places;
	Names bars;

	for (const Digit &digit : board.digits) {
		const Output a = digit[0].value_or(Output{});

		for (size_t bit = 0; bit < digit.size(); bit++) {
			const auto &here = digit[bit];
			const auto &there = first[bit];

			if (bit == point_bit && !here && !there)
				continue;
			if (!here || !there || *here.*place != a.*place ||
			    *here.*bar != *there.*bar)
				return "";
		}
		places.push_back(std::to_string(a.*place));
	}
	for (const auto &output : first)
		if (output)
			bars.push_back(std::to_string(*output.*bar));
	return fmt::format("{}digits = [{}]\nsegments = [{}]\n",
			   transposed ? "transposed = true\n" : "", join(places), join(bars));
}

std::string format_digits(const Board &board)
{
	if (board.digits.empty())
		return "digits = []\n";
	for (const bool transposed : {false, true})
		if (std::string text = short_form(board, transposed); !text.empty())
			return text;

	std::string text = "digit = [\n";

	for (const Digit &digit : board.digits) {
		Names parts;

		for (size_t bit = 0; bit < digit.size(); bit++)
			if (const auto &output = digit[bit])
				parts.push_back(fmt::format("{} = {}", segment_names[bit],
							    format_output(*output)));
		text += parts.empty() ? "  {},\n" : "  { " + join(parts) + " },\n";
	}
	return text + "]\n";
}

std::string format_mode(const Board &board)
{
	const int commons = std::popcount(board.mode.commons);

	if (board.chip->family == Family::lcd)
		return fmt::format("commons = {}\nbias = \"1/{}\"\n", commons,
				   board.bias == Bias::half ? 2 : 3);
	if (board.chip->family == Family::strobed && board.chip->modes.size() > 1 && commons)
		return fmt::format("grids = {}\n", commons);
	return "";
}

} // namespace

std::string format_board(const Board &board)
{
	std::string text = fmt::format("chip = \"{}\"\n", board.chip->name);
	std::string icons;
	std::string keys;
	Names colons;

	if (!board.description.empty())
		text += "description = " + toml_string(board.description) + "\n";
	if (board.half_period > 0ns)
		text += fmt::format("half_period_us = {}\n", board.half_period / 1.0us);
	text += format_mode(board) + format_digits(board);

	for (const Icon &icon : board.icons) {
		if (icon.colon_after)
			colons.push_back(fmt::format("{{ after = {}, at = {} }}", icon.colon_after,
						     format_outputs(icon.outputs)));
		else
			icons += fmt::format("{} = {}\n", icon.name, format_outputs(icon.outputs));
	}
	for (const Button &button : board.buttons)
		if (button.keys.size() == 1)
			keys += fmt::format("{} = [{}, {}]\n", button.name, button.keys[0].input,
					    button.keys[0].scan);

	if (!colons.empty())
		text += "colons = [" + join(colons) + "]\n";
	if (!icons.empty())
		text += "\n[icons]\n" + icons;
	if (!keys.empty())
		text += "\n[keys]\n" + keys;
	return text;
}

} // namespace segmentd
