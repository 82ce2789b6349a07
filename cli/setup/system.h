// SPDX-License-Identifier: MIT
#pragma once

#include "lib/base/strings.h"

namespace segmentd::cli {

/* Runs systemctl, with no shell. True if it succeeds. */
bool systemctl(Names arguments);

} // namespace segmentd::cli
