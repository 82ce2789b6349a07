// SPDX-License-Identifier: MIT
#include "lib/update/split.h"

#include "lib/update/keys.h"

namespace segmentd {
namespace {

constexpr const char *usual_clock = "%H:%M";

template <typename List>
List cells_within(List cells, const Field &field)
{
	cells.resize(field.first + field.width());
	return {cells.end() - std::ssize(field.places), cells.end()};
}

Update share_of(Update whole, const Field &field)
{
	if (whole.digits)
		whole.digits = cells_within(*whole.digits, field);
	if (whole.cells)
		whole.cells = cells_within(*whole.cells, field);
	if (whole.frames)
		for (Cells &frame : *whole.frames)
			frame = cells_within(frame, field);
	if (whole.blink_mask)
		whole.blink_mask = mask_within(*whole.blink_mask, field);
	return whole;
}

} // namespace

size_t field_index(const std::optional<std::string> &name, const std::vector<Field> &fields)
{
	for (size_t i = 0; i < fields.size(); i++)
		if (name ? fields[i].name == *name : !fields[i].name.empty())
			return i;
	return 0;
}

uint64_t mask_within(uint64_t mask, const Field &field)
{
	return mask >> field.first & ((uint64_t{1} << field.width()) - 1);
}

std::map<size_t, Update> split(const Update &update, const std::vector<Field> &fields)
{
	const size_t first = field_index(update.field, fields);
	const auto words = update.clock ? &Update::clock : &Update::text;
	std::map<size_t, Update> shares;
	Update whole;

	if (!update.sources() || fields.empty())
		return shares;
	for_each_key(digit_keys, [&](const auto &key) { whole.*key.member = update.*key.member; });
	if (whole.clock == "")
		whole.clock = usual_clock;
	const std::optional<std::string> &lines = whole.*words;

	if (whole.field) {
		shares[first] = whole;
		if (lines)
			shares[first].*words = without_newline(*lines);
	} else if (lines) {
		for (const TextLine &line : split_lines(*lines, fields)) {
			Update share = share_of(whole, fields[line.field]);

			share.*words = std::string(line.text);
			shares.emplace(line.field, std::move(share));
		}
	} else if (whole.has_cells()) {
		for (size_t i = 0; i < fields.size(); i++)
			shares.emplace(i, share_of(whole, fields[i]));
	} else {
		shares.emplace(first, share_of(std::move(whole), fields[first]));
	}
	return shares;
}

std::optional<std::string> expired_line(const Update &update, size_t field,
					const std::vector<Field> &fields)
{
	const bool outside_fields = fields[field].name.empty() && fields.size() > 1;

	if (!update.expired_text || outside_fields)
		return std::nullopt;

	const std::string_view text = without_newline(*update.expired_text);

	if (update.field || text.find('\n') == text.npos)
		return std::string(text);
	for (const TextLine &line : split_lines(*update.expired_text, fields))
		if (line.field == field)
			return std::string(line.text);
	return "";
}

} // namespace segmentd
