// SPDX-License-Identifier: MIT
/* The kinds of value in status.toml. Each throws FileError for a wrong one. */
#pragma once

#include "lib/files/value.h"
#include "protocol/clocks.h"

namespace segmentd::status {

constexpr unsigned day_seconds = 86'400;

/* The index of the one of these that is set. */
size_t choose_one(const Settings &settings, const Names &kinds, const char *what);
/* Null if it is not set. It must not be set unless it suits this kind of `what`. */
const Value *find_if_suitable(const Settings &settings, const char *name, bool suits,
			      const char *what);
std::string read_text(const Value &value);
std::string read_path(const Value &value);
Duration read_seconds(const Value &value, double least, double most = day_seconds);

} // namespace segmentd::status
