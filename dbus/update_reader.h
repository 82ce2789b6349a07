// SPDX-License-Identifier: MIT
/* Reads the argument of Display.Update. Wherever an integer is asked for, any type of it serves. */
#pragma once

#include "lib/client/compat.h"
#include "lib/text/update.h"

namespace segmentd::bus {

/* Throws a Refusal for an unknown key or a wrong type. */
Update read_update(const std::map<std::string, sdbus::Variant> &changes);

} // namespace segmentd::bus
