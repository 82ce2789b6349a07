// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "lib/base/refusal.h"

namespace segmentd {

/* Answers a call later. The argument is null on success. It never throws. */
using Reply = std::function<void(const Refusal *)>;

} // namespace segmentd
