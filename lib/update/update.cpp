// SPDX-License-Identifier: MIT
#include "lib/update/update.h"

#include <set>

#include <fmt/format.h>

#include "lib/base/refusal.h"
#include "lib/base/strings.h"
#include "lib/update/keys.h"

namespace segmentd {
namespace {

template <size_t index>
struct AnyValue {
	template <typename Member>
	operator Member() const;
};

template <size_t... index>
constexpr bool update_has_members(std::index_sequence<index...> /* at least this many */)
{
	return requires
	{
		Update{AnyValue<index>()...};
	};
}

constexpr size_t key_count = std::tuple_size_v<decltype(update_keys)>;

static_assert(update_has_members(std::make_index_sequence<key_count>()) &&
		      !update_has_members(std::make_index_sequence<key_count + 1>()),
	      "each member of Update needs one row in keys.h");

[[noreturn]] void invalid(const std::string &message)
{
	throw Refusal(Refusal::invalid_args, message);
}

void check_range(std::string_view name, uint64_t value, Range range)
{
	if ((value < range.least || value > range.most) && !(range.or_zero && value == 0))
		invalid(fmt::format("{} is {}; it must be from {} to {}", name, value, range.least,
				    range.most));
}

void check_text(const std::string &text)
{
	if (text.size() > longest_text)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("the text has {} bytes; the limit is {}", text.size(),
					  longest_text));
	if (!is_bus_text(text))
		invalid(quote(text) + " holds a character that D-Bus cannot carry");
}

template <typename Named>
void check_name(const char *kind, const std::string &name, const std::vector<Named> &known)
{
	if (!std::ranges::count(known, name, &Named::name))
		invalid(fmt::format("there is no {0} {1}; the {0}s are {2}", kind, quote(name),
				    join(names_of(known))));
}

/* Checks a value against the description of its key. */
struct KeyCheck {
	const Board &board;
	Range range;
	Subject subject;

	/* Flags and numbers are always valid. Cells and outputs depend on the board. */
	void check(std::string_view /* name */, const auto & /* value */) const {}

	void check(std::string_view name, uint64_t value) const { check_range(name, value, range); }
	void check(std::string_view /* name */, const std::string &text) const { check_text(text); }

	void check(std::string_view name, const Times &times) const
	{
		if (times.size() > most_times)
			throw Refusal(Refusal::limits_exceeded,
				      fmt::format("{} has {} times, and the limit is {}", name,
						  times.size(), most_times));
		for (const uint32_t time : times)
			check_range(fmt::format("a time in ms of {}", name), time, range);
	}

	void check(std::string_view /* name */, const Names &names) const
	{
		for (const std::string &name : names)
			check_subject(name);
	}

	template <typename Item>
	void check(std::string_view /* name */, const std::map<std::string, Item> &items) const
	{
		for (const auto &[name, item] : items) {
			check_subject(name);
			check(name, item);
		}
	}

	template <typename Item>
	void check(std::string_view name, const std::optional<Item> &value) const
	{
		if (value)
			check(name, *value);
	}

	void check_subject(const std::string &name) const
	{
		if (subject == Subject::icon)
			check_name("icon", name, board.icons);
		if (subject == Subject::bar)
			check_name("bar", name, board.bars);
	}
};

void check_count(size_t cells, const Update &update, const Board &board)
{
	if (cells > width_of(update, board))
		invalid(fmt::format("{} cells are too many; {} has {} digits", cells,
				    update.field ? "field " + *update.field : "the panel",
				    width_of(update, board)));
}

void check_cells(const Cells &cells, Cell largest, const Update &update, const Board &board)
{
	check_count(cells.size(), update, board);
	for (const Cell cell : cells)
		check_range("a cell", cell, {0, largest});
}

void check_frames(const std::vector<Cells> &frames, const Update &update, const Board &board)
{
	const Cell largest = board.is_wide() ? all_segments : UINT8_MAX;

	if (frames.size() > most_frames)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("there are {} frames; the limit is {}", frames.size(),
					  most_frames));
	if (frames.empty())
		invalid("frames is empty; give at least one");
	for (const Cells &cells : frames)
		check_cells(cells, largest, update, board);
}

void check_source(const Update &update, const Board &board)
{
	if (update.sources() > 1)
		invalid("give only one of " + join(key_names(source_keys)));
	if (update.sources() && board.digits.empty())
		throw Refusal(Refusal::not_supported, "this panel's board has no digits");
	if (update.digits)
		check_count(update.digits->size(), update, board);
	if (update.cells)
		check_cells(*update.cells, all_segments, update, board);
	if (update.frames)
		check_frames(*update.frames, update, board);
	if (update.clock && !calendar_of(update).format(*update.clock, {}))
		invalid(fmt::format("the clock format {} makes more than {} bytes",
				    quote(*update.clock), longest_text));
}

/* A name that is too long is a wrong name, and no text over its limit. So these come first. */
void check_names(const Update &update, const Board &board)
{
	if (update.field)
		check_name("field", *update.field, board.fields);
	alignment(update);
	if (update.zone || update.locale)
		calendar_of(update);
}

void check_options(const Update &update, const Board &board)
{
	if (update.blink_mask)
		check_range("blink_mask", *update.blink_mask,
			    {0, (uint64_t{1} << width_of(update, board)) - 1});
	if (update.expired_text && !update.expires_ms)
		invalid("expired_text needs expires_ms, which says when it is shown");
}

int count_set(const auto &keys, const Update &update)
{
	int count = 0;

	for_each_key(keys, [&](const auto &key) { count += key.is_set(update); });
	return count;
}

void check_forgettable(const Names &forget, const Board &board)
{
	if (forget.empty())
		return;

	Names plain = {"digits"};

	for_each_key(mark_keys, [&](const auto &key) {
		if (key.subject == Subject::none)
			plain.emplace_back(key.name);
	});

	std::set<std::string> known(plain.begin(), plain.end());

	for (const auto &[kind, names] : {std::pair{"field:", names_of(board.fields)},
					  {"bar:", names_of(board.bars)},
					  {"icon:", names_of(board.icons)}}) {
		for (const std::string &name : names) {
			plain.push_back(name);
			known.insert({name, kind + name});
		}
	}
	for (const std::string &name : forget)
		if (!known.contains(name))
			invalid(fmt::format("there is no {} to forget; give any of {}", quote(name),
					    join(plain)));
}

} // namespace

int Update::sources() const
{
	return count_set(source_keys, *this);
}

bool Update::forgets(const char *kind, const std::string &name) const
{
	return std::ranges::count(forget, name) || std::ranges::count(forget, kind + (":" + name));
}

bool Update::has_options() const
{
	return count_set(option_keys, *this);
}

bool Update::has_marks() const
{
	return count_set(mark_keys, *this);
}

Align alignment(const Update &update)
{
	if (!update.align)
		return update.number ? Align::right : Align::left;
	if (update.align == "left")
		return Align::left;
	if (update.align == "right")
		return Align::right;
	if (update.align != "center" && update.align != "centre")
		invalid(fmt::format("align is {}; it must be left, center or right",
				    quote(*update.align)));
	return Align::center;
}

Calendar calendar_of(const Update &update)
{
	return {update.zone.value_or(""), update.locale.value_or("")};
}

size_t width_of(const Update &update, const Board &board)
{
	const FieldSpan *field = update.field ? board.find_field(*update.field) : nullptr;

	return field ? field->width : board.digits.size();
}

void require_buzzer(const Board &board)
{
	if (!board.has_buzzer)
		throw Refusal(Refusal::not_supported,
			      "this panel has no buzzer; add \"buzzer\" to its configuration");
}

void validate(const Update &update, const Board &board)
{
	check_names(update, board);
	for_each_key(update_keys, [&](const auto &key) {
		KeyCheck{board, key.range, key.subject}.check(key.name, update.*key.member);
	});
	check_source(update, board);
	check_options(update, board);
	if (update.sound && !update.sound->empty())
		require_buzzer(board);
	check_forgettable(update.forget, board);
	for (const auto &[output, on] : update.segments)
		if (!board.drives(output))
			invalid(fmt::format(
				"there is no output {}, {}; the commons are {} and the segments {}",
				output.common, output.segment, join_ranges(board.commons()),
				join_ranges(members(board.mode.segments))));
}

} // namespace segmentd
