// SPDX-License-Identifier: MIT
#include "status/dimmer.h"

#include <fmt/format.h>

namespace segmentd::status {

Dimmer::Dimmer(std::string panel, const std::string &directory)
	: panel_(std::move(panel)), file_(directory, panel_ + ".night")
{
	file_.load([this](const Value &file) {
		const Settings levels(file);

		dimmed_ = {levels.require("day").number(0, 255),
			   levels.require("night").number(0, 255)};
	});
}

void Dimmer::remember(std::optional<Dimmed> dimmed)
{
	dimmed_ = dimmed;
	file_.save(dimmed ? fmt::format("day = {}\nnight = {}\n", dimmed->day, dimmed->night) : "");
}

void Dimmer::set(std::optional<unsigned> level, Client &client)
{
	const bool is_dimmed_already = level && level == applied_;
	const bool is_day_already = !level && !dimmed_;

	if (is_dimmed_already || is_day_already)
		return;

	const PanelInfo panel = client.panel(panel_);
	const bool untouched = dimmed_ && panel.brightness == dimmed_->night;
	const unsigned day = untouched ? dimmed_->day : panel.brightness;
	const unsigned wanted = std::min(level.value_or(day), panel.max_brightness);

	/* A step up and down again in the night has made the night's level the lasting one. */
	if (untouched && !level)
		client.set_brightness(panel.path, wanted);
	else
		client.set_temporary_brightness(panel.path, wanted);
	remember(level ? std::optional(Dimmed{day, wanted}) : std::nullopt);
	applied_ = level;
}

std::optional<unsigned> night_level(const std::optional<Night> &night, WallTime wall)
{
	if (!night || !night->hours.include(wall))
		return std::nullopt;
	return night->brightness;
}

} // namespace segmentd::status
