// SPDX-License-Identifier: MIT
/* Uneven glass that several tests use, as a panel's settings. */
#pragma once

#include <string>

namespace segmentd::test {

/* "188.8": a half digit, then three whole ones with a point on the middle one. */
inline const std::string thermometer = R"(chip = 'ht1621'
digit = [
  { b = [0, 0], c = [0, 0] },
  { a = [1, 0], b = [1, 1], c = [1, 2], d = [1, 3], e = [1, 4], f = [1, 5], g = [1, 6] },
  { a = [2, 0], b = [2, 1], c = [2, 2], d = [2, 3], e = [2, 4], f = [2, 5], g = [2, 6], dp = [2, 7] },
  { a = [3, 0], b = [3, 1], c = [3, 2], d = [3, 3], e = [3, 4], f = [3, 5], g = [3, 6] },
]
)";

/* Four digits of fourteen segments, with points. */
inline const std::string starburst = R"(chip = 'ht1621'
digits = [0, 1, 2, 3]
segments = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
)";

} // namespace segmentd::test
