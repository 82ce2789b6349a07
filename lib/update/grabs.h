// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

namespace segmentd {

/* The key that an entry of GrabKeys names, or leaves out. Nothing for "*". */
inline std::optional<std::string> key_of_grab(const std::string &grab)
{
	if (grab == "*")
		return std::nullopt;
	return grab.substr(grab.size() > 1 && grab[0] == '!');
}

} // namespace segmentd
