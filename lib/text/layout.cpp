// SPDX-License-Identifier: MIT
#include "lib/text/layout.h"

#include <bit>
#include <bitset>
#include <tuple>

namespace segmentd {
namespace {

/* Writes signs from one digit on, for as long as they fit. */
class Pen {
public:
	Pen(const Field &field, size_t start, Separators separators)
		: places_(field.places), separators_(separators), next_(start)
	{
	}

	bool write(const Sign &sign)
	{
		const bool after_glyph = std::exchange(after_glyph_, sign.kind == Sign::glyph);

		if (sign.kind == Sign::glyph)
			return put(sign);
		if (separators_ == Separators::left_out)
			return true;
		if (sign.kind == Sign::colon && light_colon())
			return true;
		if (after_glyph && light_point(next_ - 1, sign))
			return true;
		if (!after_glyph && next_ < places_.size() && light_point(next_, sign)) {
			next_++;
			return true;
		}
		if (separators_ == Separators::needed || !put(sign))
			return false;
		if (sign.kind == Sign::colon)
			stand_ins_[next_ - 1] = cells_[next_ - 1];
		return true;
	}

	size_t end() const { return next_; }
	int colons() const { return std::popcount(colons_); }
	int points() const { return points_; }

	Layout layout() const
	{
		const auto width = std::ssize(places_);

		return {{{cells_.begin(), cells_.begin() + width},
			 colons_,
			 {characters_.data(), places_.size()}},
			{stand_ins_.begin(), stand_ins_.begin() + width}};
	}

private:
	bool put(const Sign &sign)
	{
		const auto cell = next_ < places_.size() ? places_[next_].draw(sign) : std::nullopt;

		if (!cell)
			return false;
		characters_[next_] = sign.character;
		cells_[next_++] = *cell;
		return true;
	}

	bool light_colon()
	{
		if (!next_ || !places_[next_ - 1].colon_follows || (colons_ >> next_ & 1) ||
		    (places_[next_ - 1].colon_hides_point && (cells_[next_ - 1] & point)))
			return false;
		colons_ |= 1U << next_;
		return true;
	}

	bool light_point(size_t digit, const Sign &sign)
	{
		if (!places_[digit].shape.has_point() || (cells_[digit] & point))
			return false;
		cells_[digit] |= point;
		if (sign.kind == Sign::colon)
			stand_ins_[digit] = point;
		points_++;
		return true;
	}

	const std::vector<Place> &places_;
	const Separators separators_;
	size_t next_;
	std::array<Cell, most_digits> cells_{};
	std::array<Cell, most_digits> stand_ins_{};
	std::array<char32_t, most_digits> characters_{};
	uint32_t colons_ = 0;
	int points_ = 0;
	bool after_glyph_ = false;
};

/* Smaller is better. */
size_t misalignment(Align align, size_t left, size_t right)
{
	if (align == Align::center)
		return std::max(left, right) - std::min(left, right);
	return align == Align::left ? left : right;
}

std::optional<Pen> best_pen(const Signs &signs, Separators separators, const Field &field,
			    Align align)
{
	const auto glyphs =
		static_cast<size_t>(std::ranges::count(signs, Sign::glyph, &Sign::kind));
	std::optional<Pen> best;
	std::tuple<int, int, size_t> best_score;

	for (size_t start = 0; start + glyphs <= field.width(); start++) {
		Pen pen(field, start, separators);

		if (!std::ranges::all_of(signs, [&](const Sign &sign) { return pen.write(sign); }))
			continue;

		const std::tuple score(-pen.colons(), -pen.points(),
				       misalignment(align, start, field.width() - pen.end()));

		if (!best || score < best_score) {
			best.emplace(pen);
			best_score = score;
		}
	}
	return best;
}

using Font = Cell Sign::*;

/* The longest run of digits that can each draw every one of these signs. */
Window find_window(const Signs &signs, Font font, const Field &field, bool only_whole)
{
	const Cell needed = font == &Sign::wide ? inner_segments : 0;
	std::bitset<all_segments + 1> seen;
	Cells distinct;
	Window longest;
	Window run;

	for (const Sign &sign : signs)
		if (!seen[sign.*font]) {
			seen[sign.*font] = true;
			distinct.push_back(sign.*font);
		}
	for (size_t i = 0; i < field.width(); i++) {
		const Shape &shape = field.places[i].shape;
		const bool usable =
			(shape.segments & needed) == needed && (!only_whole || shape.is_whole()) &&
			std::ranges::all_of(distinct,
					    [&](Cell cell) { return shape.can_draw(cell); });

		run = usable ? Window{run.first, run.width + 1} : Window{i + 1, 0};
		if (run.width > longest.width)
			longest = run;
	}
	return longest;
}

Picture strip_of(const Signs &signs, Font font, bool with_points)
{
	Picture strip;
	bool after_glyph = false;
	const auto add = [&](Cell cell, char32_t character) {
		strip.cells.push_back(cell);
		strip.characters += character;
	};

	for (const Sign &sign : signs) {
		if (sign.kind == Sign::glyph || !with_points)
			add(sign.*font, sign.character);
		else if (after_glyph && !(strip.cells.back() & point))
			strip.cells.back() |= point;
		else
			add(point, ' ');
		after_glyph = sign.kind == Sign::glyph;
	}
	return strip;
}

std::optional<Layout> scrolling(const Signs &signs, const Field &field)
{
	for (const bool only_whole : {true, false}) {
		const Window wide = find_window(signs, &Sign::wide, field, only_whole);
		const Window plain = find_window(signs, &Sign::plain, field, only_whole);
		const bool use_wide = wide.width >= plain.width;
		const Window window = use_wide ? wide : plain;
		/* A moving point must be able to show on every digit that it passes. */
		const bool with_points = std::ranges::all_of(
			std::span(field.places).subspan(window.first, window.width),
			&Shape::has_point, &Place::shape);

		if (window.width)
			return Layout{
				strip_of(signs, use_wide ? &Sign::wide : &Sign::plain, with_points),
				{},
				window};
	}
	return std::nullopt;
}

} // namespace

Layout dashes(const Field &field)
{
	Layout layout;

	for (const Place &place : field.places) {
		const bool has_dash = place.shape.can_draw(middle_bar);

		layout.picture.cells.push_back(has_dash ? middle_bar : 0);
		layout.picture.characters += has_dash ? '-' : ' ';
	}
	return layout;
}

Candidates text_candidates(std::string_view text)
{
	return {{{std::string(text)}}, true};
}

bool fits(const Candidate &candidate, const Field &field)
{
	const Signs signs = spell(candidate.text, *field.glyphs);

	return best_pen(signs, candidate.separators, field, Align::left).has_value();
}

Layout lay_out(const Candidates &candidates, const Field &field, Align align)
{
	Signs first;

	for (const Candidate &candidate : candidates.list) {
		Signs signs = spell(candidate.text, *field.glyphs);

		if (const auto pen = best_pen(signs, candidate.separators, field, align))
			return pen->layout();
		if (first.empty())
			first = std::move(signs);
	}
	if (auto layout = candidates.may_scroll ? scrolling(first, field) : std::nullopt)
		return std::move(*layout);
	return dashes(field);
}

void paste(const Picture &part, const Field &field, Picture &whole)
{
	std::ranges::copy(part.cells, &whole.cells[field.first]);
	whole.colons |= part.colons << field.first;
	whole.characters.resize(whole.cells.size());
	std::ranges::copy(part.characters, &whole.characters[field.first]);
}

Picture still_picture(std::string_view text, const Board &board)
{
	const std::vector<Field> fields = fields_of(board);
	Picture whole{Cells(board.digits.size())};

	for (const auto &[index, line] : split_lines(text, fields))
		paste(lay_out({{{std::string(line)}}}, fields[index], Align::left).picture,
		      fields[index], whole);
	return whole;
}

bool fits_still(std::string_view text, const Board &board)
{
	const std::vector<Field> fields = fields_of(board);

	return std::ranges::all_of(split_lines(text, fields), [&](const TextLine &line) {
		return fits({std::string(line.text)}, fields[line.field]);
	});
}

} // namespace segmentd
