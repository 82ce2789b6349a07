// SPDX-License-Identifier: MIT
#include "daemon/state/restore.h"

#include <fmt/format.h>

#include "daemon/display/mark_kinds.h"
#include "lib/base/refusal.h"
#include "lib/update/split.h"

namespace segmentd {
namespace {

/* Calls visit(cells) for each list of cells in a value. */
template <typename Visit>
void for_each_cell_list(Update &value, Visit visit)
{
	if (value.digits)
		visit(*value.digits);
	if (value.cells)
		visit(*value.cells);
	if (value.frames)
		std::ranges::for_each(*value.frames, visit);
}

/* Puts one field's cells at their place among those of all digits. */
void join_cells(Update &whole, const Update &part, size_t first)
{
	const auto join = [first](auto &all, const auto &some) {
		all.resize(std::max(all.size(), first + some.size()));
		std::ranges::copy(some, all.begin() + static_cast<ptrdiff_t>(first));
	};

	if (whole.digits && part.digits)
		join(*whole.digits, *part.digits);
	if (whole.cells && part.cells)
		join(*whole.cells, *part.cells);
	if (whole.frames && part.frames && whole.frames->size() == part.frames->size())
		for (size_t i = 0; i < part.frames->size(); i++)
			join((*whole.frames)[i], (*part.frames)[i]);
	if (part.blink_mask)
		whole.blink_mask = whole.blink_mask.value_or(0) | *part.blink_mask << first;
}

size_t cell_count(Update value)
{
	size_t count = 0;

	for_each_cell_list(value,
			   [&](const auto &cells) { count = std::max(count, cells.size()); });
	return count;
}

class Restorer {
public:
	Restorer(const Content &content, Time now)
		: board_(content.board()), fields_(content.fields()), now_(now)
	{
	}

	/* A field that is still there keeps its digits, so those come first. */
	void place_fields(const std::vector<SavedField> &saved)
	{
		std::vector<const SavedField *> homeless;
		std::vector<const SavedField *> loose_cells;

		for (const SavedField &field : saved)
			if (board_.find_field(field.name))
				place(field.digits, field_index(field.name, fields_));
			else
				homeless.push_back(&field);
		for (const SavedField *field : homeless)
			if (field->digits.value.field)
				losses.push_back("there is no field " + quote(field->name));
			else if (field->digits.value.has_cells())
				loose_cells.push_back(field);
			else
				place_by_line(*field);
		if (!loose_cells.empty())
			place_by_digit(loose_cells);
	}

	void place_marks(Marks saved)
	{
		marks = std::move(saved);
		for_each_mark([this](const auto &key, auto member) {
			this->drop_unsuitable(marks.*member, key);
		});
		std::erase_if(marks.patterns,
			      [](const auto &entry) { return entry.second.value.empty(); });
		std::erase_if(marks.blinking,
			      [&](const std::string &name) { return !board_.find_icon(name); });
	}

	std::map<size_t, DigitsState> placed;
	Marks marks;
	Names losses;

private:
	bool suits(const Update &update)
	{
		try {
			validate(update, board_);
			return true;
		} catch (const Refusal &refusal) {
			losses.emplace_back(refusal.what());
			return false;
		}
	}

	template <typename Value>
	void drop_unsuitable(Mark<Value> &mark, const auto &key)
	{
		Update update;

		update.*key.member = mark.value;
		if (mark.value != Value() && !suits(update))
			mark = {};
	}

	template <typename Subject, typename Value>
	void drop_unsuitable(MarksBy<Subject, Value> &some, const auto &key)
	{
		std::erase_if(some, [&](const auto &entry) {
			Update update;

			update.*key.member = {{entry.first, entry.second.value}};
			return !suits(update);
		});
	}

	/* Without the cells and the segments that the field no longer has. */
	void trim(Update &value, const Field &field)
	{
		bool cut = false;

		for_each_cell_list(value, [&](auto &cells) {
			for (; cells.size() > field.width(); cells.pop_back())
				cut |= cells.back() != 0;
		});
		if (cut)
			losses.push_back(
				fmt::format("only {} of its cells have a digit", field.width()));
		if (value.blink_mask)
			*value.blink_mask &= (uint64_t{1} << field.width()) - 1;
		if (!value.frames || board_.is_wide())
			return;
		for (Cells &frame : *value.frames)
			for (Cell &cell : frame)
				if (cell > UINT8_MAX)
					cell = to_byte(cell);
	}

	void place(DigitsState digits, size_t field)
	{
		trim(digits.value, fields_[field]);
		/* A file from before a reboot has times that are yet to come. */
		digits.started = std::min(digits.started, now_);
		digits.paused_at = std::max(digits.paused_at, digits.started);
		if (!digits.value.sources() || !suits(digits.value) ||
		    !suits({.text = digits.expired_text}))
			return;

		const bool was_free = placed.emplace(field, std::move(digits)).second;

		if (!was_free)
			losses.push_back(fmt::format("field {} has digits of its own",
						     quote(fields_[field].name)));
	}

	/* Digits whose call named no field go where the same call would put them now. */
	void place_by_line(const SavedField &old)
	{
		const size_t lines =
			fields_.empty() ? 0 : std::max<size_t>(board_.fields.size(), 1);
		DigitsState digits = old.digits;

		if (old.line >= lines)
			return losses.push_back(
				fmt::format("there are no digits for line {}", old.line + 1));
		if (board_.fields.empty())
			return place(digits, 0);
		if (!old.name.empty())
			return place(digits, field_index(board_.fields[old.line].name, fields_));

		/* The old board had no fields. split() drops a final newline, so give it a spare.
		 */
		for (const auto words : {&Update::text, &Update::clock})
			if (std::optional<std::string> &text = digits.value.*words)
				*text += '\n';
		for (const auto &[field, share] : split(digits.value, fields_)) {
			digits.value = share;
			place(digits, field);
		}
	}

	/* Cells whose call named no field stay on the same digits, counted from the left. */
	void place_by_digit(const std::vector<const SavedField *> &saved)
	{
		DigitsState digits = saved.front()->digits;
		Update whole = digits.value;
		uint64_t places = 0;

		for_each_cell_list(whole, [](auto &cells) { cells.clear(); });
		whole.blink_mask.reset();
		for (const SavedField *old : saved) {
			const size_t count =
				std::min<size_t>(cell_count(old->digits.value), most_digits);

			join_cells(whole, old->digits.value, old->first);
			places |= ((uint64_t{1} << count) - 1) << old->first;
		}
		if (places >> board_.digits.size())
			losses.push_back(fmt::format("only {} of its cells have a digit",
						     board_.digits.size()));
		for (const auto &[field, share] : split(whole, fields_)) {
			digits.value = share;
			if (mask_within(places, fields_[field]))
				place(digits, field);
		}
	}

	const Board &board_;
	const std::vector<Field> &fields_;
	const Time now_;
};

} // namespace

void SavedContent::visit_expiries(const Marks::VisitExpiry &visit)
{
	marks.visit_expiries(visit);
	for (SavedField &field : fields)
		if (field.digits.expires != for_good)
			visit(field.digits.expires, field.digits.lifetime);
}

SavedField saved_field(DigitsState digits, size_t field, const std::vector<Field> &fields)
{
	SavedField saved{fields[field].name, fields[field].first, 0, std::move(digits)};

	for (const Field &before : std::span(fields).first(field))
		if (!before.name.empty())
			saved.line++;
	return saved;
}

SavedContent save(const Content &content)
{
	SavedContent saved{.marks = content.marks()};

	for (size_t i = 0; i < content.fields().size(); i++)
		if (const Digits *digits = content.digits(i); digits && !digits->is_transient())
			saved.fields.push_back(saved_field(digits->state(), i, content.fields()));
	return saved;
}

Names restore(Content &content, const SavedContent &saved, Now now)
{
	Restorer restorer(content, now.steady);

	restorer.place_fields(saved.fields);
	restorer.place_marks(saved.marks);
	content.assign(restorer.placed, std::move(restorer.marks), now);
	return restorer.losses;
}

} // namespace segmentd
