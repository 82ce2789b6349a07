// SPDX-License-Identifier: MIT
/* What the machine can tell about itself. Nothing here waits, or runs a command. */
#pragma once

#include <optional>

#include "lib/base/strings.h"

namespace segmentd::status {

/* Patterns are the shell's. */
Names paths_matching(const std::string &pattern);
/* These throw FileError unless it is a small regular file of text. */
std::string read_small_text(const std::string &path);
/* Of a larger file, the whole lines in its last 64 KiB. */
std::string read_end_of_text(const std::string &path);
std::string first_line_of(const std::string &text, const std::string &path);
/* The pattern is within sysfs. The file must hold that line, unless it is empty. */
bool has_device(const std::string &pattern, const std::string &holds);
/* Degrees Celsius, of "cpu" or of a thermal zone or a hwmon by its name. */
std::optional<double> read_temperature(const std::string &sensor);
/* The kernel's counts for a disk or an interface, which change with its traffic. */
std::string traffic_of(const std::string &device);
/* The unit's ProtectHome puts an empty file system in place of these paths. */
bool is_hidden_from_service(const std::string &path);
/* Of the file system that holds this path, as df gives it. Throws FileError if it has none. */
unsigned percent_in_use(const std::string &path);
bool has_carrier(const std::string &interfaces);
std::optional<std::string> ipv4_address(const std::string &interfaces);

} // namespace segmentd::status
