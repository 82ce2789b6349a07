// SPDX-License-Identifier: MIT
#include "lib/base/refusal.h"
#include "lib/text/zone.h"

namespace segmentd {

bool zone_exists(const std::string & /* name */)
{
	throw Refusal(Refusal::not_supported,
		      "this build has no named zones; build it with -Dzones=enabled");
}

ZoneRule zone_rule(const std::string &name, time_t /* at */)
{
	zone_exists(name);
	return {};
}

} // namespace segmentd
