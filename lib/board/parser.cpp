// SPDX-License-Identifier: MIT
#include "lib/board/parser.h"

#include <fmt/format.h>

#include "lib/board/chip_hint.h"

namespace segmentd {
namespace {

const Chip &parse_chip(const Value &value)
{
	if (const Chip *chip = find_chip(lower(value.text())))
		return *chip;
	value.fail(
		fmt::format("unknown chip {}; {}", quote(value.text()), chip_hint(value.text())));
}

Bias parse_bias(const Value &value, const Chip &chip)
{
	if (!chip.traits().lcd)
		value.fail(fmt::format("\"bias\" is for LCD chips, and the {} is none; remove it",
				       chip.name));
	if (!chip.has_bias())
		value.fail(fmt::format("the {} has a fixed bias; remove \"bias\"", chip.name));
	if (!value.is_text() || (value.text() != "1/2" && value.text() != "1/3"))
		value.fail(R"("bias" needs "1/2" or "1/3")");
	return value.text() == "1/2" ? Bias::half : Bias::third;
}

} // namespace

std::pair<unsigned, unsigned> parse_pair(const Value &value, const char *form)
{
	if (!value.is_list() || value.items().size() != 2)
		value.fail(fmt::format("{} needs a pair {}", quote(value.name), form));
	return {value.items()[0].number(0, 255), value.items()[1].number(0, 255)};
}

Board parse_board(const Settings &settings)
{
	Board board{&parse_chip(settings.require("chip"))};

	if (const Value *description = settings.find("description"))
		board.description = description->text();
	if (const Value *bias = settings.find("bias"))
		board.bias = parse_bias(*bias, *board.chip);
	if (const Value *half = settings.find("half_period_us"))
		board.half_period = std::chrono::ceil<Duration>(half->real(0, 1000) * 1.0us);
	parse_wiring(settings, board);
	parse_lettering(settings, board);
	parse_keys(settings, board);
	return board;
}

Board parse_board(const Value &file)
{
	return read_settings(file, [](const Settings &settings) { return parse_board(settings); });
}

} // namespace segmentd
