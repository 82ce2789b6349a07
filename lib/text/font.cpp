// SPDX-License-Identifier: MIT
#include "lib/text/font.h"

#include <array>
#include <span>

#include "lib/base/utf8.h"

namespace segmentd {
namespace {

constexpr uint8_t degree_glyph = 0x63;
constexpr uint8_t three_bars = 0x49;

/* From the space on. None uses the point, which many boards lack. */
// clang-format off
constexpr uint8_t ascii_glyphs[] = {
	/*     !     "     #     $     %     &     '     (     )     *     +     ,     -     .     / */
	0x00, 0x0a, 0x22, 0x7e, 0x2d, 0x24, 0x7b, 0x20, 0x39, 0x0f, 0x63, 0x46, 0x08, 0x40, 0x08, 0x52,
	/* 0   1     2     3     4     5     6     7     8     9     :     ;     <     =     >     ? */
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x09, 0x0d, 0x58, 0x48, 0x4c, 0x53,
	/* @   A     B     C     D     E     F     G     H     I     J     K     L     M     N     O */
	0x5f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x3d, 0x76, 0x30, 0x1e, 0x75, 0x38, 0x55, 0x37, 0x3f,
	/* P   Q     R     S     T     U     V     W     X     Y     Z     [     \     ]     ^     _ */
	0x73, 0x67, 0x50, 0x6d, 0x78, 0x3e, 0x3e, 0x6a, 0x76, 0x6e, 0x5b, 0x39, 0x64, 0x0f, 0x23, 0x08,
	/* `   a     b     c     d     e     f     g     h     i     j     k     l     m     n     o */
	0x02, 0x5f, 0x7c, 0x58, 0x5e, 0x7b, 0x71, 0x6f, 0x74, 0x10, 0x0e, 0x75, 0x30, 0x55, 0x54, 0x5c,
	/* p   q     r     s     t     u     v     w     x     y     z     {     |     }     ~ */
	0x73, 0x67, 0x50, 0x6d, 0x78, 0x1c, 0x1c, 0x6a, 0x76, 0x6e, 0x5b, 0x46, 0x30, 0x70, 0x01,
};
// clang-format on
static_assert(std::size(ascii_glyphs) == '~' - ' ' + 1);

/* Where Unicode's own decomposition is missing or misleads; 0 for the rest. */
char look_alike(int32_t code)
{
	switch (code) {
	case U'°':
	case U'º':
	case U'˚':
		return degree_sign;
	case U'µ':
	case U'μ':
		return 'u';
	case U'ø':
		return 'o';
	case U'Ø':
		return 'O';
	case U'ł':
		return 'l';
	case U'Ł':
		return 'L';
	case U'“':
	case U'”':
		return '"';
	case U'≠':
	case U'≮':
	case U'≯':
		return unknown_sign;
	default:
		return code >= ' ' && code <= '~' ? static_cast<char>(code) : '\0';
	}
}

std::string decompose(int32_t code)
{
	constexpr auto options = static_cast<utf8proc_option_t>(
		UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK | UTF8PROC_LUMP |
		UTF8PROC_IGNORE);
	std::array<int32_t, 4> parts{};
	const auto count =
		utf8proc_decompose_char(code, parts.data(), parts.size(), options, nullptr);
	std::string folded;

	if (count < 0 || count > std::ssize(parts))
		return {unknown_sign};
	for (const int32_t part : std::span(parts).first(static_cast<size_t>(count))) {
		if (!look_alike(part))
			return {unknown_sign};
		folded += look_alike(part);
	}
	return folded;
}

} // namespace

std::string fold(std::string_view utf8)
{
	std::string folded;

	while (!utf8.empty()) {
		const int32_t code = take_character(utf8).code;

		if (const char simple = look_alike(code))
			folded += simple;
		else
			folded += decompose(code);
	}
	return folded;
}

uint8_t glyph(char folded)
{
	if (folded >= ' ' && folded <= '~')
		return ascii_glyphs[folded - ' '];
	return folded == degree_sign ? degree_glyph : three_bars;
}

} // namespace segmentd
