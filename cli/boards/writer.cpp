// SPDX-License-Identifier: MIT
#include "cli/boards/writer.h"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "lib/base/utf8.h"
#include "lib/board/parser.h"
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

/* Empty unless every digit has one pin of its own, and all share a pin for each segment. */
std::string short_form(const Board &board, bool transposed)
{
	const auto place = transposed ? &Output::segment : &Output::common;
	const auto bar = transposed ? &Output::common : &Output::segment;
	const Digit &first = board.digits.front();
	const Shape shape = first.shape();
	const Cells order = segment_order((shape.is_wide() ? 14 : 7) + shape.has_point());
	Names places;
	Names bars;

	for (const Cell segments : order) {
		const Outputs &outputs = first.outputs[std::countr_zero(segments)];

		if (outputs.size() != 1 || first.lit_by(outputs[0]) != segments)
			return "";
		bars.push_back(std::to_string(outputs[0].*bar));
	}
	for (const Digit &digit : board.digits) {
		Digit regular = first;

		if (digit.outputs[0].empty())
			return "";
		for (Outputs &outputs : regular.outputs)
			for (Output &output : outputs)
				output.*place = digit.outputs[0][0].*place;
		if (digit != regular)
			return "";
		places.push_back(std::to_string(digit.outputs[0][0].*place));
	}
	return fmt::format("{}digits = [{}]\nsegments = [{}]\n",
			   transposed ? "transposed = true\n" : "", join(places), join(bars));
}

std::string general_form(const Digit &digit)
{
	Names parts;

	for (const Cell segments : segment_order(digit.shape().is_wide() ? 15 : 8)) {
		const size_t bit = std::countr_zero(segments);
		const Outputs &outputs = digit.outputs[bit];

		if (!outputs.empty())
			parts.push_back(fmt::format(
				"{} = {}", segments == middle_bar ? "g" : segment_names[bit],
				outputs.size() == 1 ? format_output(outputs[0])
						    : format_outputs(outputs)));
	}
	return parts.empty() ? "{}" : "{ " + join(parts) + " }";
}

/* In the short form, a colon takes a point that it shares an output with. */
bool a_colon_shares_a_point(const Board &board)
{
	return std::ranges::any_of(board.icons, [&](const Icon &icon) {
		return icon.colon_after && board.shares_point(icon);
	});
}

std::string format_digits(const Board &board)
{
	if (board.digits.empty())
		return "digits = []\n";
	for (const bool transposed : {false, true})
		if (std::string text = short_form(board, transposed);
		    !text.empty() && !a_colon_shares_a_point(board))
			return text;

	std::string text = "digit = [\n";

	for (const Digit &digit : board.digits)
		text += "  " + general_form(digit) + ",\n";
	return text + "]\n";
}

std::string format_mode(const Board &board)
{
	const int commons = std::popcount(board.mode.commons);

	if (board.chip->traits().cascades)
		return fmt::format("modules = {}\n", board.cascade());
	if (board.chip->has_bias())
		return fmt::format("commons = {}\nbias = \"1/{}\"\n", commons,
				   board.bias == Bias::half ? 2 : 3);
	if (board.chip->traits().grid_modes && board.chip->modes.size() > 1 && commons)
		return fmt::format("grids = {}\n", commons);
	return "";
}

std::string format_table(const char *name, const Names &entries)
{
	return entries.empty() ? "" : fmt::format("{} = {{ {} }}\n", name, join(entries));
}

std::string format_fields(const Board &board)
{
	Names entries;

	for (const FieldSpan &field : board.fields) {
		Names places;

		for (size_t i = 1; i <= field.width; i++)
			places.push_back(std::to_string(field.first + i));
		entries.push_back(fmt::format("{} = [{}]", field.name, join(places)));
	}
	return format_table("fields", entries);
}

std::string format_bars(const Board &board)
{
	Names entries;

	for (const Bar &bar : board.bars) {
		Names steps;

		std::ranges::transform(bar.steps, std::back_inserter(steps), format_outputs);
		entries.push_back(fmt::format("{} = [{}]", bar.name, join(steps)));
	}
	return format_table("bars", entries);
}

std::string format_glyphs(const Board &board)
{
	Names entries;

	for (const auto &[code, cell] : board.glyphs) {
		Names segments;

		for (const unsigned bit : members(cell))
			segments.emplace_back(segment_names[bit]);
		entries.push_back(fmt::format("{} = \"{}\"", toml_string(encode_character(code)),
					      join(segments)));
	}
	return format_table("glyphs", entries);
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
	text += format_mode(board) + format_digits(board) + format_fields(board) +
		format_bars(board) + format_glyphs(board);

	for (const Icon &icon : board.icons) {
		if (icon.colon_after)
			colons.push_back(fmt::format("{{ after = {}, at = {} }}", icon.colon_after,
						     format_outputs(icon.outputs)));
		else
			icons += fmt::format("{} = {}\n", icon.name, format_outputs(icon.outputs));
	}
	for (const Key &key : board.keys)
		if (key.positions.size() == 1)
			keys += fmt::format("{} = [{}, {}]\n", key.name, key.positions[0].input,
					    key.positions[0].scan);

	if (!colons.empty())
		text += "colons = [" + join(colons) + "]\n";
	if (!icons.empty())
		text += "\n[icons]\n" + icons;
	if (!keys.empty())
		text += "\n[keys]\n" + keys;
	return text;
}

} // namespace segmentd
