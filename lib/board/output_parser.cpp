// SPDX-License-Identifier: MIT
#include "lib/board/output_parser.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <set>

#include <fmt/format.h>

namespace segmentd {

OutputParser::OutputParser(const Settings &settings, const Chip &chip) : chip_(chip)
{
	const bool lcd = chip_.traits().lcd;
	const Value *count = settings.find(lcd ? "commons" : "grids");

	if (const Value *other = settings.find(lcd ? "grids" : "commons"))
		other->fail(fmt::format("{} is not for the {}; use \"{}\"", quote(other->name),
					chip_.name, lcd ? "commons" : "grids"));
	modes_.assign(chip_.modes.begin(), chip_.modes.end());

	if (settings.flag("seven_segment")) {
		if (!chip_.traits().seven_segment_mode)
			settings.require("seven_segment")
				.fail(fmt::format("the {} has no seven-segment mode", chip_.name));
		modes_ = {modes_.back()};
		limit_ = "with seven_segment";
	}
	if (const Value *modules = settings.find("modules"); chip_.traits().cascades) {
		const unsigned length =
			modules ? modules->number(1, static_cast<unsigned>(modes_.size())) : 1;

		modes_ = {chip_.modes[length - 1]};
		limit_ = fmt::format("with modules = {}", length);
	} else if (modules) {
		modules->fail(
			fmt::format("the {} cannot be cascaded; remove \"modules\"", chip_.name));
	}
	if (count)
		limit_commons(*count);
	else if (lcd)
		modes_ = {modes_.back()};
}

void OutputParser::limit_commons(const Value &value)
{
	const int wanted = static_cast<int>(value.number(0, 255));
	std::set<unsigned> offered;

	for (const Mode &mode : modes_)
		offered.insert(static_cast<unsigned>(std::popcount(mode.commons)));
	std::erase_if(modes_,
		      [&](const Mode &mode) { return std::popcount(mode.commons) != wanted; });
	if (modes_.empty())
		value.fail(fmt::format("the {} cannot have {} = {}; use {}", chip_.name,
				       lower(value.name), wanted,
				       join_ranges({offered.begin(), offered.end()})));
	limit_ = fmt::format("with {} = {}", lower(value.name), wanted);
}

Output OutputParser::use(Output output, const Value &where)
{
	const auto drives = [&](const Mode &mode) { return mode.drives(output); };

	if (!contains(chip_.commons(), output.common) ||
	    !contains(chip_.segments(), output.segment))
		where.fail(fmt::format("the {} has no output [{}, {}]; its commons are {} "
				       "and its segments {}",
				       chip_.name, output.common, output.segment,
				       join_ranges(members(chip_.commons())),
				       join_ranges(members(chip_.segments()))));
	if (!limit_.empty() && std::ranges::none_of(modes_, drives))
		where.fail(fmt::format("{}, the {} has no output [{}, {}]; its commons are "
				       "then {} and its segments {}",
				       limit_, chip_.name, output.common, output.segment,
				       join_ranges(members(modes_.front().commons)),
				       join_ranges(members(modes_.front().segments))));
	commons_ |= 1U << output.common;
	segments_ |= 1U << output.segment;
	std::erase_if(modes_, std::not_fn(drives));
	if (modes_.empty())
		fail_shared_pin(where);
	return output;
}

void OutputParser::fail_shared_pin(const Value &where) const
{
	/* Each step between two modes turns one segment pin into a grid. */
	size_t step = 1;

	while (step + 1 < chip_.modes.size() && !(segments_ & ~chip_.modes[step].segments))
		step++;

	const Mode &before = chip_.modes[step - 1];
	const Mode &after = chip_.modes[step];
	const int segment = std::countr_zero(before.segments & ~after.segments);
	const int grid = std::countr_zero(after.commons & ~before.commons);

	where.fail(fmt::format("SEG{0} and GRID{1} are one pin of the {2}, and GRID{3} "
			       "needs it as a grid; "
			       "leave out SEG{0} or GRID{3}",
			       segment, grid, chip_.name,
			       static_cast<int>(std::bit_width(commons_)) - 1));
}

Output OutputParser::output(const Value &value)
{
	const auto [common, segment] = parse_pair(value, "[common, segment]");

	return use({common, segment}, value);
}

std::vector<Output> OutputParser::outputs(const Value &value)
{
	std::vector<Output> list;
	std::set<Output> seen;

	if (!value.is_list() || value.items().empty())
		value.fail(quote(value.name) + " needs at least one [common, segment]");
	if (!value.items().front().is_list())
		return {output(value)};
	/* Each once, so that no list is longer than the chip has outputs. */
	for (const Value &item : value.items())
		if (const Output at = output(item); seen.insert(at).second)
			list.push_back(at);
	return list;
}

} // namespace segmentd
