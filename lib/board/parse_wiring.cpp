// SPDX-License-Identifier: MIT
/* The outputs of digits, colons, icons and bars. */
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "lib/board/output_parser.h"

namespace segmentd {
namespace {

class WiringParser {
public:
	WiringParser(const Settings &settings, Board &board)
		: settings_(settings), board_(board), chip_(*board.chip), pins_(settings, chip_)
	{
	}

	void parse()
	{
		if (const Value *digits = settings_.find("digit"))
			general_form(*digits);
		else
			short_form();
		if (const Value *colons = settings_.find("colons"))
			for (const Value &colon : colons->items())
				add_colon(Settings(colon));
		if (const Value *icons = settings_.find("icons"))
			for (const Value &icon : icons->fields())
				add_icon({checked_name(icon, "an icon"), pins_.outputs(icon)},
					 icon);
		if (const Value *bars = settings_.find("bars"))
			for (const Value &bar : bars->fields())
				add_bar(bar);
		board_.mode = pins_.mode();
	}

private:
	void add_digit(const Digit &digit, const Value &where)
	{
		if (board_.digits.size() == most_digits)
			where.fail(fmt::format("a board has at most {} digits", most_digits));
		for (const Outputs &segment : digit.outputs)
			for (const Output at : segment)
				if (in_digits(at))
					fail_shared(at, where);
		board_.digits.push_back(digit);
	}

	bool in_digits(Output output) const
	{
		return std::ranges::any_of(
			board_.digits, [&](const Digit &digit) { return digit.lit_by(output); });
	}

	[[noreturn]] static void fail_shared(Output at, const Value &where)
	{
		where.fail(
			fmt::format("output [{}, {}] is wired to two segments; give each its own, "
				    "or tie those of one digit in the \"digit\" form",
				    at.common, at.segment));
	}

	Digit wired_digit(const Value &table)
	{
		Names names(segment_names.begin(), segment_names.end());
		Digit digit;

		names.emplace_back("g");

		const Settings wired(table);

		if (wired.find("g") && (wired.find("g1") || wired.find("g2")))
			table.fail(R"("g" is both "g1" and "g2"; give it or them)");
		for (const std::string &name : names)
			if (const Value *value = wired.find(name))
				digit.wire(named_segments(name), pins_.outputs(*value));
		wired.refuse_unread();
		/* The one stroke of a half digit is the whole of its 1. */
		for (const unsigned bit : {1U, 2U})
			if ((digit.shape().segments & ~point) == 1 << bit)
				digit.wire(from_byte(0x06), Outputs(digit.outputs[bit]));
		return digit;
	}

	void general_form(const Value &list)
	{
		for (const char *name : {"digits", "segments", "transposed"})
			if (const Value *other = settings_.find(name))
				other->fail(fmt::format(
					R"("{}" cannot stand beside "digit"; use one form)", name));

		for (const Value &table : list.items())
			add_digit(wired_digit(table), table);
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
		const bool lcd = chip_.traits().lcd;
		const Mode &usual = chip_.traits().seven_segment_mode || chip_.traits().cascades
					    ? pins_.mode()
					    : chip_.modes.front();
		const auto places = pins(digits, lcd ? 0 : usual.commons, most_digits);
		const auto bars = pins(segments, usual.segments, 8);
		const Cells order = segment_order(bars.size());

		if ((transposed || (lcd && (segments || !places.empty()))) &&
		    !(digits && segments)) {
			settings_.refuse_misspelt({"digits", "segments"});
			where.fail(
				R"(this wiring has no default; give both "digits" and "segments")");
		}
		if (segments && order.empty())
			segments->fail(fmt::format("\"segments\" lists {} pins; it needs the 7 of "
						   "a to g or the 14 of a to m, "
						   "and then the point if there is one",
						   bars.size()));

		for (const unsigned place : places) {
			Digit digit;

			for (size_t i = 0; i < order.size(); i++) {
				const bool bad_bar = !contains(
					transposed ? chip_.commons() : chip_.segments(), bars[i]);
				const Output at =
					pins_.use(transposed ? Output{bars[i], place}
							     : Output{place, bars[i]},
						  bad_bar && segments ? *segments : where);

				if (digit.lit_by(at))
					fail_shared(at, where);
				digit.wire(order[i], {at});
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
		add_icon({colon_name(board_.icons.size()), pins_.outputs(colon.require("at")),
			  place},
			 after);
		colon.refuse_unread();
	}

	void add_icon(const Icon &icon, const Value &where)
	{
		if (board_.find_icon(icon.name))
			where.fail(quote(icon.name) + " is the name of a colon; choose another");
		if (board_.icons.size() == most_icons)
			where.fail(fmt::format("a board has at most {} icons", most_icons));
		take_points(icon.outputs, icon.colon_after);
		board_.icons.push_back(icon);
	}

	void add_bar(const Value &steps)
	{
		Bar bar{checked_name(steps, "a bar"), {}};
		std::set<Output> used;

		if (board_.bars.size() == most_bars)
			steps.fail(fmt::format("a board has at most {} bars", most_bars));
		if (steps.items().empty() || steps.items().size() > most_steps)
			steps.fail(fmt::format("bar {} has {} steps; give from 1 to {}",
					       quote(bar.name), steps.items().size(), most_steps));
		for (const Value &step : steps.items()) {
			if (!step.is_list())
				step.fail(fmt::format(
					"bar {} needs a list of steps, as in [[0, 29], [1, 29]]",
					quote(bar.name)));
			take_points(bar.steps.emplace_back(pins_.outputs(step)), 0);
			for (const Output at : bar.steps.back())
				if (in_digits(at) || !used.insert(at).second)
					step.fail(fmt::format("output [{}, {}] of bar {} is also "
							      "{}; give each its own",
							      at.common, at.segment,
							      quote(bar.name),
							      in_digits(at) ? "a digit's segment"
									    : "another step"));
		}
		board_.bars.push_back(std::move(bar));
	}

	/*
	 * A point that is wired to something else is no point: 21.5 must not read as 21:5. The
	 * exception is a point that serves as the lower dot of the colon beside it.
	 */
	void take_points(const Outputs &outputs, unsigned colon_after)
	{
		for (size_t i = 0; i < board_.digits.size(); i++) {
			Outputs &dot = board_.digits[i].outputs[point_bit];
			const auto in_dot = [&](Output at) { return std::ranges::count(dot, at); };
			const bool lower_dot = colon_after == i + 1 && settings_.find("digit") &&
					       !std::ranges::all_of(outputs, in_dot);

			if (!lower_dot && std::ranges::any_of(outputs, in_dot))
				dot.clear();
		}
	}

	static constexpr size_t most_icons = 256;
	static constexpr size_t most_bars = 32;
	static constexpr size_t most_steps = 100;

	const Settings &settings_;
	Board &board_;
	const Chip &chip_;
	OutputParser pins_;
};

} // namespace

Cells segment_order(size_t pins)
{
	static constexpr std::array narrow = {"a", "b", "c", "d", "e", "f", "g", "dp"};
	static constexpr std::array wide = {"a", "b", "c", "d", "e", "f", "g1", "g2",
					    "h", "i", "j", "k", "l", "m", "dp"};
	Cells order;

	if (pins == 7 || pins == 8 || pins == 14 || pins == 15)
		for (size_t i = 0; i < pins; i++)
			order.push_back(named_segments(pins > 8 ? wide[i] : narrow[i]));
	return order;
}

void parse_wiring(const Settings &settings, Board &board)
{
	WiringParser(settings, board).parse();
}

} // namespace segmentd
