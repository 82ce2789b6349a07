// SPDX-License-Identifier: MIT
#include "lib/config/stages.h"

#include <algorithm>

#include <fmt/format.h>

#include "lib/base/strings.h"
#include "lib/text/layout.h"

namespace segmentd {

/* Only its length counts against a text. One that uneven digits cannot draw shows as dashes. */
static bool fits_if_whole(const std::string &text, const Board &board)
{
	std::vector<Field> fields = fields_of(board);

	for (Field &field : fields)
		for (Place &place : field.places)
			place.shape = {static_cast<Cell>(place.shape.segments | seven_segments)};
	return std::ranges::none_of(split_lines(text, fields), [&](const TextLine &line) {
		return lay_out(text_candidates(line.text), fields[line.field], Align::left)
			.scroll.has_value();
	});
}

std::string flaw_in_text(const std::string &text, const Board &board, bool is_still)
{
	if (board.digits.empty())
		return "this board has no digits to show text on";
	if (text.size() > longest_text)
		return fmt::format("text is limited to {} bytes", longest_text);
	if (!is_bus_text(text))
		return "this text holds a character that D-Bus cannot carry";
	if (is_still && !fits_if_whole(text, board))
		return fmt::format("{} does not fit on {} digits, and cannot scroll with no "
				   "daemon; shorten it",
				   quote(text), board.digits.size());
	return "";
}

std::optional<std::string> parse_panel_text(const Value *value, const Board &board, bool is_still)
{
	if (!value)
		return std::nullopt;

	const std::string text = !value->is_text() && value->integer()
					 ? std::to_string(value->integer().value_or(0))
					 : value->text();

	if (const std::string flaw = flaw_in_text(text, board, is_still); !flaw.empty())
		value->fail(flaw);
	return text;
}

Stages parse_stages(const Value &table, const Board &board)
{
	const Settings settings(table);
	Stages stages;

	for (size_t i = 0; i < stage_names.size(); i++)
		if (const auto text = parse_panel_text(settings.find(stage_names[i]), board, true);
		    text && !text->empty())
			stages[static_cast<Stage>(i)] = *text;
	settings.refuse_unread();
	return stages;
}

} // namespace segmentd
