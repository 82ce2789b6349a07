// SPDX-License-Identifier: MIT
/* Digits, colons and icons. */
#include <algorithm>
#include <set>

#include <fmt/core.h>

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
				add_colon(Settings(colon, {"after", "at"}));
		if (const Value *icons = settings_.find("icons"))
			for (const Value &icon : icons->fields())
				add_icon({checked_name(icon, "an icon"), pins_.outputs(icon)},
					 icon);
		board_.mode = pins_.mode();
	}

private:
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
					digit[bit] = pins_.output(*value);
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
			chip_.family == Family::i2c_like ? pins_.mode() : chip_.modes.front();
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

				digit[bit] = pins_.use(transposed ? Output{bars[bit], place}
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
		add_icon({colon_name(board_.icons.size()), pins_.outputs(colon.require("at")),
			  place},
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
	OutputParser pins_;
	std::set<Output> in_digits_;
};

} // namespace

void parse_wiring(const Settings &settings, Board &board)
{
	WiringParser(settings, board).parse();
}

} // namespace segmentd
