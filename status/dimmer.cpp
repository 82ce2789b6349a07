// SPDX-License-Identifier: MIT
#include "status/dimmer.h"

#include <system_error>
#include <unistd.h>

#include <fmt/format.h>

#include "lib/base/log.h"
#include "lib/files/toml.h"

namespace segmentd::status {

Dimmer::Dimmer(std::string panel, const std::string &directory)
	: panel_(std::move(panel)),
	  path_(directory.empty() ? "" : directory + "/" + panel_ + ".night")
{
	try {
		if (access(path_.c_str(), F_OK) != 0)
			return;

		const Value file = read_toml(path_);
		const Settings levels(file);

		dimmed_ = {levels.require("day").number(0, 255),
			   levels.require("night").number(0, 255)};
	} catch (const FileError &error) {
		log::warning("{}", error.what());
	}
}

void Dimmer::remember(std::optional<Dimmed> dimmed)
{
	dimmed_ = dimmed;
	try {
		if (dimmed && !path_.empty())
			replace_file(path_, fmt::format("day = {}\nnight = {}\n", dimmed->day,
							dimmed->night));
		else
			unlink(path_.c_str());
	} catch (const std::system_error &error) {
		log::warning("{}", error.what());
	}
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

	client.set_brightness(panel.path, wanted);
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
