// SPDX-License-Identifier: MIT
/* Digits, colons and icons, and the chip's mode that can drive them all. */
#include <algorithm>
#include <bit>
#include <functional>
#include <set>

#include <fmt/core.h>

#include "lib/board/parser.h"

namespace segmentd {
namespace {

class WiringParser {
public:
	WiringParser(const Settings &settings, Board &board)
		: settings_(settings), board_(board), chip_(*board.chip)
	{
	}

	void parse()
	{
		limit_modes();
		if (const Value *digits = settings_.find("digit"))
			general_form(*digits);
		else
			short_form();
		if (const Value *colons = settings_.find("colons"))
			for (const Value &colon : colons->items())
				add_colon(Settings(colon, {"after", "at"}));
		if (const Value *icons = settings_.find("icons"))
			for (const Value &icon : icons->fields())
				add_icon({checked_name(icon, "an icon"), outputs(icon)}, icon);
		board_.mode = modes_.front();
	}

private:
	void limit_modes()
	{
		const bool lcd = chip_.family == Family::lcd;
		const Value *count = settings_.find(lcd ? "commons" : "grids");

		if (const Value *other = settings_.find(lcd ? "grids" : "commons"))
			other->fail(fmt::format("{} is not for the {}; use \"{}\"",
						quote(other->name), chip_.name,
						lcd ? "commons" : "grids"));
		modes_.assign(chip_.modes.begin(), chip_.modes.end());

		if (settings_.flag("seven_segment")) {
			if (chip_.family != Family::i2c_like)
				settings_.require("seven_segment")
					.fail(fmt::format("the {} has no seven-segment mode",
							  chip_.name));
			modes_ = {modes_.back()};
			limit_ = "with seven_segment";
		}
		if (count)
			limit_commons(*count);
		else if (lcd)
			modes_ = {modes_.back()};
	}

	void limit_commons(const Value &value)
	{
		const int wanted = static_cast<int>(value.number(0, 255));
		std::set<unsigned> offered;

		for (const Mode &mode : modes_)
			offered.insert(static_cast<unsigned>(std::popcount(mode.commons)));
		std::erase_if(modes_, [&](const Mode &mode) {
			return std::popcount(mode.commons) != wanted;
		});
		if (modes_.empty())
			value.fail(fmt::format("the {} cannot have {} = {}; use {}", chip_.name,
					       lower(value.name), wanted,
					       join_ranges({offered.begin(), offered.end()})));
		limit_ = fmt::format("with {} = {}", lower(value.name), wanted);
	}

	/* Narrows the modes to those that drive this output too. */
	Output use(Output output, const Value &where)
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

	[[noreturn]] void fail_shared_pin(const Value &where) const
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

	Output output(const Value &value)
	{
		const auto [common, segment] = parse_pair(value, "[common, segment]");

		return use({common, segment}, value);
	}

	std::vector<Output> outputs(const Value &value)
	{
		std::vector<Output> list;

		if (value.items().empty())
			value.fail(quote(value.name) + " needs at least one [common, segment]");
		if (!value.items().front().is_list())
			return {output(value)};
		for (const Value &item : value.items())
			list.push_back(output(item));
		return list;
	}

	void add_digit(const Digit &digit, const Value &where)
	{
		if (board_.digits.size() == most_digits)
			where.fail(fmt::format("a board has at most {} digits", most_digits));
		for (const auto &at : digit)
			if (at && !in_digits_.insert(*at).second)
				where.fail(fmt::format("output [{}, {}] is wired to two segments; "
						       "give each its own",
						       at->common, at->segment));
		board_.digits.push_back(digit);
	}

	void general_form(const Value &list)
	{
		for (const char *name : {"digits", "segments", "transposed"})
			if (const Value *other = settings_.find(name))
				other->fail(fmt::format(
					R"("{}" cannot stand beside "digit"; use one form)", name));

		for (const Value &table : list.items()) {
			const Settings wired(table, {segment_names.begin(), segment_names.end()});
			Digit digit;

			for (size_t bit = 0; bit < digit.size(); bit++)
				if (const Value *value = wired.find(segment_names[bit]))
					digit[bit] = output(*value);
			add_digit(digit, table);
		}
	}

	static std::vector<unsigned> pins(const Value *list, PinSet fallback, size_t most)
	{
		std::vector<unsigned> numbers = members(list ? 0 : fallback);

		if (!list)
			numbers.resize(std::min(numbers.size(), most));
		else
			for (const Value &item : list->items())
				numbers.push_back(item.number(0, 255));
		return numbers;
	}

	void short_form()
	{
		const Value *digits = settings_.find("digits");
		const Value *segments = settings_.find("segments");
		const Value &where = digits ? *digits : segments ? *segments : settings_.table();
		const bool transposed = settings_.flag("transposed");
		const bool lcd = chip_.family == Family::lcd;
		const Mode &usual =
			chip_.family == Family::i2c_like ? modes_.front() : chip_.modes.front();
		const auto places = pins(digits, lcd ? 0 : usual.commons, most_digits);
		const auto bars = pins(segments, usual.segments, 8);

		if ((transposed || (lcd && (segments || !places.empty()))) && !(digits && segments))
			where.fail(
				R"(this wiring has no default; give both "digits" and "segments")");
		if (segments && bars.size() != 7 && bars.size() != 8)
			segments->fail(fmt::format(
				"\"segments\" lists {} pins; it needs a to g, and then the "
				"point if there is one",
				bars.size()));

		for (const unsigned place : places) {
			Digit digit;

			for (size_t bit = 0; bit < bars.size(); bit++) {
				const bool bad_bar = !contains(
					transposed ? chip_.commons() : chip_.segments(), bars[bit]);

				digit[bit] = use(transposed ? Output{bars[bit], place}
							    : Output{place, bars[bit]},
						 bad_bar && segments ? *segments : where);
			}
			add_digit(digit, where);
		}
	}

	void add_colon(const Settings &colon)
	{
		const Value &after = colon.require("after");

		if (board_.digits.size() < 2)
			after.fail("a colon stands between two digits, and this board has fewer");

		const unsigned place =
			after.number(1, static_cast<unsigned>(board_.digits.size()) - 1);

		if (contains(board_.colons(), place))
			after.fail(fmt::format("there is a colon after digit {} already", place));
		add_icon({colon_name(board_.icons.size()), outputs(colon.require("at")), place},
			 after);
	}

	void add_icon(const Icon &icon, const Value &where)
	{
		if (board_.find_icon(icon.name))
			where.fail(quote(icon.name) + " is the name of a colon; choose another");
		if (board_.icons.size() == most_icons)
			where.fail(fmt::format("a board has at most {} icons", most_icons));
		/* A point that is wired to something else is no point: 21.5 must not read as 21:5.
		 */
		for (Digit &digit : board_.digits)
			if (std::ranges::count(icon.outputs, digit[point_bit]))
				digit[point_bit].reset();
		board_.icons.push_back(icon);
	}

	static constexpr size_t most_icons = 256;

	const Settings &settings_;
	Board &board_;
	const Chip &chip_;
	std::vector<Mode> modes_;
	/* The setting that has ruled out some modes, for messages. */
	std::string limit_;
	PinSet commons_ = 0;
	PinSet segments_ = 0;
	std::set<Output> in_digits_;
};

} // namespace

void parse_wiring(const Settings &settings, Board &board)
{
	WiringParser(settings, board).parse();
}

} // namespace segmentd
