// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace segmentd::bus {

constexpr const char *service_name = "io.segmentd1";
constexpr const char *root_path = "/io/segmentd1";
constexpr const char *driver_name = "org.freedesktop.DBus";
constexpr const char *driver_path = "/org/freedesktop/DBus";

inline std::string interface(const char *name)
{
	return std::string(service_name) + "." + name;
}

} // namespace segmentd::bus
