// SPDX-License-Identifier: MIT
#include "daemon/display/marks.h"

#include "daemon/display/mark_kinds.h"

namespace segmentd {
namespace {

void paint_bar(ImageSpan image, const Bar &bar, uint64_t percent, const Board &board)
{
	for (size_t i = 0; i < bar.steps.size(); i++)
		for (const Output output : bar.steps[i])
			board.set(image, output, i * 100 < percent * bar.steps.size());
}

void paint_icon(ImageSpan image, const Icon &icon, bool on, const Picture &picture,
		const Board &board)
{
	/* A colon that goes out must leave a lit point that is its lower dot. */
	const auto is_lit_point = [&](Output output) {
		const size_t digit = icon.colon_after - 1;

		return icon.colon_after &&
		       (board.digits[digit].lit_by(output) & picture.cells[digit] & point);
	};

	for (const Output output : icon.outputs)
		if (on || !is_lit_point(output))
			board.set(image, output, on);
}

/* Each helper below takes a single mark, or a map of marks by name or by output. */

template <typename Value>
void set_marks(Mark<Value> &mark, const std::optional<Value> &value, BootTime expires,
	       Duration lifetime)
{
	if (value)
		mark = {*value, expires, lifetime};
}

template <typename Subject, typename Value>
void set_marks(MarksBy<Subject, Value> &marks, const std::map<Subject, Value> &values,
	       BootTime expires, Duration lifetime)
{
	for (const auto &[subject, value] : values)
		marks[subject] = {value, expires, lifetime};
}

/* Calls visit(mark) for each. */
void visit_marks(auto &marks, const auto &visit)
{
	if constexpr (requires { marks.expires; })
		visit(marks);
	else
		for (auto &[subject, mark] : marks)
			visit(mark);
}

template <typename Value>
void expire_marks(Mark<Value> &mark, BootTime now)
{
	if (now >= mark.expires)
		mark = {};
}

template <typename Subject, typename Value>
void expire_marks(MarksBy<Subject, Value> &marks, BootTime now)
{
	std::erase_if(marks, [now](const auto &entry) { return now >= entry.second.expires; });
}

/* Marks with no name of their own are forgotten all together, by the name of their key. */
void forget_marks(auto &marks, const auto &key, const Update &update)
{
	if (std::ranges::count(update.forget, key.name))
		marks = {};
}

template <typename Value>
void forget_marks(MarksBy<std::string, Value> &marks, const auto &key, const Update &update)
{
	std::erase_if(marks, [&](const auto &entry) {
		return update.forgets(name_of(key.subject), entry.first);
	});
}

/* Icons are painted over bars, so a newer bar has to clear the way. */
void clear_icons_on(const Bar &bar, Marks &marks, const Board &board)
{
	Image steps = board.blank();
	const auto is_step = [&](Output output) { return board.is_lit(steps, {output}); };

	paint_bar(steps, bar, 100, board);
	for (const Icon &icon : board.icons) {
		if (std::ranges::none_of(icon.outputs, is_step))
			continue;
		marks.icons.erase(icon.name);
		marks.patterns.erase(icon.name);
	}
}

} // namespace

void Marks::forget(const Update &update)
{
	for_each_mark(
		[&](const auto &key, auto member) { forget_marks(this->*member, key, update); });
	std::erase_if(blinking, [&](const auto &name) { return update.forgets("icon", name); });
}

void Marks::set(const Update &update, BootTime expires, const Board &board)
{
	for (const auto &[name, percent] : update.bars)
		clear_icons_on(*board.find_bar(name), *this, board);
	for (const auto &[icon, on] : update.icons)
		patterns.erase(icon);
	for_each_mark([&](const auto &key, auto member) {
		set_marks(this->*member, update.*key.member, expires, update.lifetime());
	});
	for (const auto &[icon, times] : update.patterns) {
		if (times.empty()) {
			patterns.erase(icon);
			continue;
		}
		icons.erase(icon);
		blinking.erase(icon);
	}
	if (update.blink_icons)
		blinking = {update.blink_icons->begin(), update.blink_icons->end()};
	for (const auto &[icon, blinks] : update.blinking)
		if (blinks)
			blinking.insert(icon);
		else
			blinking.erase(icon);
}

bool Marks::is_perceptible() const
{
	const auto is_on = [](const auto &entry) { return entry.second.value != 0; };

	return std::ranges::any_of(icons, is_on) || std::ranges::any_of(bars, is_on) ||
	       std::ranges::any_of(segments, is_on) || !patterns.empty() || !sound.value.empty();
}

BootTime Marks::next_expiry() const
{
	BootTime earliest = for_good;

	for_each_mark([&](const auto & /* key */, auto member) {
		visit_marks(this->*member,
			    [&](const auto &mark) { earliest = std::min(earliest, mark.expires); });
	});
	return earliest;
}

void Marks::visit_expiries(const VisitExpiry &visit)
{
	for_each_mark([&](const auto & /* key */, auto member) {
		visit_marks(this->*member, [&](auto &mark) {
			if (mark.expires != for_good)
				visit(mark.expires, mark.lifetime);
		});
	});
}

void Marks::move_expiries(Duration by)
{
	visit_expiries([by](BootTime &expires, Duration & /* lifetime */) {
		expires = moved(expires, by);
	});
}

bool Marks::expire(BootTime now)
{
	/* Nobody sees or hears `awake`, so its end is not announced. */
	expire_marks(awake, now);
	if (now < next_expiry())
		return false;
	for (const auto &[name, icon] : icons)
		if (now >= icon.expires)
			blinking.erase(name);
	for_each_mark(
		[&](const auto & /* key */, auto member) { expire_marks(this->*member, now); });
	return true;
}

void Marks::paint(ImageSpan image, const Picture &picture, const Board &board, const Blink &blink,
		  Time now, Time &next) const
{
	const auto paint_named = [&](const std::string &name, bool on) {
		paint_icon(image, *board.find_icon(name), on, picture, board);
	};
	const auto is_lit = [&](const std::string &name) {
		return board.is_lit(image, board.find_icon(name)->outputs);
	};

	for (const auto &[name, bar] : bars)
		paint_bar(image, *board.find_bar(name), bar.value, board);
	/* Of two icons that share an output, the lit one wins. */
	for (const bool lit : {false, true})
		for (const auto &[name, icon] : icons)
			if (icon.value == lit)
				paint_named(name, lit);
	for (const auto &[name, pattern] : patterns)
		paint_named(name, blink.is_lit(name, now, next));
	if (std::ranges::any_of(blinking, is_lit) && blink.is_dark(default_blink, now, next)) {
		for (const std::string &name : blinking)
			paint_named(name, false);
		for (const auto &[name, icon] : icons)
			if (icon.value && !blinking.contains(name))
				paint_named(name, true);
	}
	paint_segments(image, board);
}

void Marks::paint_segments(ImageSpan image, const Board &board) const
{
	for (const auto &[output, segment] : segments)
		board.set(image, output, segment.value);
}

} // namespace segmentd
