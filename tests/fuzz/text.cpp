// SPDX-License-Identifier: MIT
/* Any text, clock or number must be shown within its field, on even and uneven glass. */
#include <cstdlib>

#include <fuzzer/FuzzedDataProvider.h>

#include "daemon/state/restore.h"
#include "daemon/state/saved_state.h"
#include "lib/base/refusal.h"
#include "lib/config/config.h"
#include "tests/unit/glasses.h"

using namespace segmentd;

static Update any_update(FuzzedDataProvider &input, const Board &board)
{
	const std::string text = input.ConsumeRandomLengthString();
	Update update{.align = input.PickValueInArray({"left", "center", "right"})};

	if (!is_bus_text(printable(text)))
		std::abort();
	switch (input.ConsumeIntegralInRange(0, 7)) {
	case 0:
		update.clock = text;
		break;
	case 1:
		update.number = std::bit_cast<double>(input.ConsumeIntegral<uint64_t>());
		update.unit = text;
		break;
	case 2:
		update.number = input.ConsumeIntegral<int64_t>();
		update.decimals = input.ConsumeIntegral<uint8_t>();
		break;
	case 3:
		update.countdown_ms = input.ConsumeIntegral<uint32_t>();
		break;
	case 4:
		update.blink_mask = input.ConsumeIntegral<uint8_t>();
		update.scroll_passes = input.ConsumeIntegral<uint16_t>();
		break;
	case 5:
		update.elapsed_ms = input.ConsumeIntegral<uint64_t>() >> 22;
		update.decimals = input.ConsumeIntegralInRange(0, 3);
		update.paused = input.ConsumeBool();
		break;
	case 6:
		update.number = input.ConsumeIntegral<int16_t>();
		update.pad = input.ConsumeIntegral<uint8_t>();
		update.expires_ms = input.ConsumeIntegral<uint16_t>();
		update.expired_text = text;
		break;
	default:
		update.text = text;
	}
	if (const size_t field = input.ConsumeIntegralInRange<size_t>(0, 3);
	    field < board.fields.size())
		update.field = board.fields[field].name;
	return update;
}

static Now at(Time time)
{
	return {time, WallTime(1'800'000'000s)};
}

static void check(const Content &content, Time now)
{
	const Board &board = content.board();
	const SavedPanel saved{.content = save(content)};
	Content again(board, content.fields());

	for (size_t i = 0; i < content.fields().size(); i++) {
		const Field &field = content.fields()[i];
		Time next = never;

		if (!content.digits(i))
			continue;
		const Cells cells =
			content.digits(i)->picture(at(now), content.blink(), next).cells;

		if (cells.size() != field.width())
			std::abort();
		for (size_t digit = 0; digit < cells.size(); digit++)
			if (!field.places[digit].shape.can_draw(cells[digit]))
				std::abort();
	}

	const SavedPanel read =
		parse_saved_panel(format_saved_panel(saved), "state", board, at(now));

	if (!restore(again, read.content, at(now)).empty() || again.text() != content.text())
		std::abort();
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const Config panels =
		parse_config("panel.a.board = 'tm1637-clock'\n"
			     "panel.b.board = 'ht1621-4digit'\n"
			     "panel.c.board = 'tm1621-two-row'\n"
			     "[panel.d]\n" +
				     test::thermometer + "[panel.e]\n" + test::starburst +
				     "fields = { a = [2], b = [3, 4] }",
			     {"fuzz.toml", true, true});
	FuzzedDataProvider input(data, size);
	const Board &board =
		panels[input.ConsumeIntegralInRange<size_t>(0, panels.size() - 1)].board;
	const std::vector<Field> fields = fields_of(board);
	Content content(board, fields);

	for (Time now(1h); input.remaining_bytes() && now < Time(1h + 4s); now += 700ms) {
		try {
			content.apply(any_update(input, board), at(now));
		} catch (const Refusal &) {
			continue;
		}
		content.finish(at(now + 600ms));
		check(content, now + 1s);
	}
	return 0;
}
