// SPDX-License-Identifier: MIT
#pragma once

#include "status/condition_watch.h"
#include "status/machine.h"

namespace segmentd::status {

/* The machine outlives the probes. */
MakeProbe probes_of(Machine &machine);

} // namespace segmentd::status
