// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace segmentd {

/* What to try for a chip whose marking is not in the table. */
std::string chip_hint(std::string_view marking);

} // namespace segmentd
