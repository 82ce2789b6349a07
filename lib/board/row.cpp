// SPDX-License-Identifier: MIT
#include "lib/board/row.h"

#include <functional>

namespace segmentd {

static void for_each_output(Board &board, const std::function<void(Output &)> &change)
{
	for (Digit &digit : board.digits)
		for (Outputs &segment : digit.outputs)
			std::ranges::for_each(segment, change);
	for (Icon &icon : board.icons)
		std::ranges::for_each(icon.outputs, change);
	for (Bar &bar : board.bars)
		for (Outputs &step : bar.steps)
			std::ranges::for_each(step, change);
}

template <typename Named>
static void append(std::vector<Named> &all, std::vector<Named> more, unsigned index)
{
	for (Named &item : more) {
		item.name += "-" + std::to_string(index + 1);
		all.push_back(std::move(item));
	}
}

Board repeated(const Board &module, Row row)
{
	Board whole = module;

	for (unsigned index = 1; index < row.modules; index++) {
		const auto digits_before = static_cast<unsigned>(whole.digits.size());
		Board next = module;

		for_each_output(next,
				[&](Output &output) { output.common += index * row.commons; });
		for (Icon &icon : next.icons)
			if (icon.colon_after)
				icon.colon_after += digits_before;
		for (FieldSpan &field : next.fields)
			field.first += digits_before;
		for (Key &key : next.keys)
			for (KeyPosition &position : key.positions)
				position.source = index;
		whole.digits.insert(whole.digits.end(), next.digits.begin(), next.digits.end());
		append(whole.icons, next.icons, index);
		append(whole.bars, next.bars, index);
		append(whole.fields, next.fields, index);
		append(whole.keys, next.keys, index);
	}
	return whole;
}

Board reversed(Board board, Row row)
{
	const unsigned first_common = members(board.chip->commons()).front();

	for_each_output(board, [&](Output &output) {
		const unsigned index = (output.common - first_common) / row.commons;

		output.common -= index * row.commons;
		output.common += (row.modules - 1 - index) * row.commons;
	});
	for (Key &key : board.keys)
		for (KeyPosition &position : key.positions)
			position.source = row.modules - 1 - position.source;
	return board;
}

} // namespace segmentd
