// SPDX-License-Identifier: MIT
/* Prints the median nanoseconds to lay out the slowest of several longest texts. */
#include <fmt/format.h>

#include "lib/text/timepiece.h"

using namespace segmentd;

/* 32 digits: half digits, tied segments, a few points and colons. */
static Field uneven(const Glyphs &glyphs)
{
	Field field{"", 0, {}, &glyphs};

	for (unsigned i = 0; i < most_digits; i++) {
		Shape shape{static_cast<Cell>(seven_segments | (i % 3 ? 0 : point)), {middle_bar}};

		if (i % 11 == 0)
			shape = {0x06, {0x06}};
		else if (i % 7 == 0)
			shape.ties.push_back(0x09);
		field.places.push_back({shape, i % 5 == 1});
	}
	return field;
}

int main()
{
	const Glyphs glyphs;
	const Field field = uneven(glyphs);
	Duration worst{};

	for (const std::string_view piece : {"1", "12.3:4 Abc", ".", "Щé℃ﬁ", "\xff"}) {
		std::vector<Duration> times;
		std::string text;

		while (text.size() + piece.size() <= longest_text)
			text += piece;
		for (int i = 0; i < 201; i++) {
			const Time began = current_time().steady;

			if (!lay_out(text_candidates(text), field, Align::left).scroll)
				return 1;
			times.push_back(current_time().steady - began);
		}
		std::ranges::sort(times);
		worst = std::max(worst, times[times.size() / 2]);
	}
	fmt::print("{}\n", worst.count());
}
