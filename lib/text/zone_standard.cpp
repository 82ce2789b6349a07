// SPDX-License-Identifier: MIT
#include "lib/text/zone.h"

#include <chrono>

namespace segmentd {

bool zone_exists(const std::string &name)
{
	try {
		return std::chrono::locate_zone(name) != nullptr;
	} catch (const std::runtime_error &) {
		return false;
	}
}

ZoneRule zone_rule(const std::string &name, time_t at)
{
	const std::chrono::sys_info there = std::chrono::locate_zone(name)->get_info(
		std::chrono::sys_seconds(std::chrono::seconds(at)));

	return {static_cast<long>(there.offset.count()), there.save.count() != 0, there.abbrev};
}

} // namespace segmentd
