// SPDX-License-Identifier: MIT
/* The one way from characters to cells. Texts, numbers and times differ in their candidates. */
#pragma once

#include "lib/text/field.h"

namespace segmentd {

constexpr size_t longest_text = 4096;

enum class Align { left, center, right };

/* What becomes of points and colons. */
enum class Separators {
	/* Where the glass has neither, one takes a digit. */
	stand_in,
	/* Where the glass has neither, the text does not fit. */
	needed,
	left_out
};

struct Candidate {
	std::string text;
	Separators separators = Separators::stand_in;
};

/* The ways to say one value, the best first. */
struct Candidates {
	std::vector<Candidate> list;
	/* If none fits, the first one scrolls. Otherwise the digits show dashes. */
	bool may_scroll = false;
};

/* The digits that a text moves over. */
struct Window {
	size_t first = 0;
	size_t width = 0;
};

struct Layout {
	/* As wide as the field; or, if it scrolls, the whole strip. */
	Picture picture;
	/* The segments that stand in for colons. Empty if it scrolls. */
	Cells stand_ins{};
	std::optional<Window> scroll{};
};

Candidates text_candidates(std::string_view text);
Layout dashes(const Field &field);
bool fits(const Candidate &candidate, const Field &field);
Layout lay_out(const Candidates &candidates, const Field &field, Align align);

/* Copies a field's picture into that of the whole board. */
void paste(const Picture &part, const Field &field, Picture &whole);
/* A text that may not scroll, on all the fields that it has lines for. */
Picture still_picture(std::string_view text, const Board &board);
/* Otherwise that picture has dashes in a field. */
bool fits_still(std::string_view text, const Board &board);

} // namespace segmentd
