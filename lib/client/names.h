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

/* The match rule for the coming and going of this name. */
inline std::string owner_changes(const std::string &name)
{
	return std::string("type='signal',sender='") + driver_name +
	       "',member='NameOwnerChanged',arg0='" + name + "'";
}

} // namespace segmentd::bus
