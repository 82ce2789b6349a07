// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace segmentd {

/* Stand for themselves in folded text, beside printable ASCII. */
constexpr char degree_sign = '\x01';
constexpr char unknown_sign = '\x02';

/* One char for each character to draw, with accents dropped and look-alikes replaced. */
std::string fold(std::string_view utf8);
uint8_t glyph(char folded);

} // namespace segmentd
