// SPDX-License-Identifier: MIT
#include "lib/update/split.h"

#include "lib/update/keys.h"

namespace segmentd {
namespace {

constexpr const char *usual_clock = "%H:%M";

template <typename List>
List cells_within(List cells, const Surface &surface)
{
	cells.resize(surface.first + surface.width());
	return {cells.end() - std::ssize(surface.places), cells.end()};
}

Update share_of(Update whole, const Surface &surface)
{
	if (whole.digits)
		whole.digits = cells_within(*whole.digits, surface);
	if (whole.cells)
		whole.cells = cells_within(*whole.cells, surface);
	if (whole.frames)
		for (Cells &frame : *whole.frames)
			frame = cells_within(frame, surface);
	if (whole.blink_mask)
		whole.blink_mask = mask_within(*whole.blink_mask, surface);
	return whole;
}

} // namespace

size_t find_surface(const std::optional<std::string> &field, const std::vector<Surface> &surfaces)
{
	for (size_t i = 0; i < surfaces.size(); i++)
		if (field ? surfaces[i].name == *field : !surfaces[i].name.empty())
			return i;
	return 0;
}

uint64_t mask_within(uint64_t mask, const Surface &surface)
{
	return mask >> surface.first & ((uint64_t{1} << surface.width()) - 1);
}

std::map<size_t, Update> split(const Update &update, const std::vector<Surface> &surfaces)
{
	const size_t first = find_surface(update.field, surfaces);
	const auto words = update.clock ? &Update::clock : &Update::text;
	std::map<size_t, Update> shares;
	Update whole;

	if (!update.sources() || surfaces.empty())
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
		for (const TextLine &line : split_lines(*lines, surfaces)) {
			Update share = share_of(whole, surfaces[line.surface]);

			share.*words = std::string(line.text);
			shares.emplace(line.surface, std::move(share));
		}
	} else if (whole.has_cells()) {
		for (size_t i = 0; i < surfaces.size(); i++)
			shares.emplace(i, share_of(whole, surfaces[i]));
	} else {
		shares.emplace(first, share_of(std::move(whole), surfaces[first]));
	}
	return shares;
}

std::optional<std::string> expired_line(const Update &update, size_t surface,
					const std::vector<Surface> &surfaces)
{
	const bool outside_fields = surfaces[surface].name.empty() && surfaces.size() > 1;

	if (!update.expired_text || outside_fields)
		return std::nullopt;

	const std::string_view text = without_newline(*update.expired_text);

	if (update.field || text.find('\n') == text.npos)
		return std::string(text);
	for (const TextLine &line : split_lines(*update.expired_text, surfaces))
		if (line.surface == surface)
			return std::string(line.text);
	return "";
}

} // namespace segmentd
