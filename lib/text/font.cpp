// SPDX-License-Identifier: MIT
#include "lib/text/font.h"

#include <span>

#include "lib/base/utf8.h"
#include "lib/text/numerals.h"

namespace segmentd {
namespace {

constexpr uint8_t three_bars = 0x49;

/* From the space on. None uses the point, which many boards lack. */
// clang-format off
constexpr uint8_t ascii_glyphs[] = {
	/*     !     "     #     $     %     &     '     (     )     *     +     ,     -     .     / */
	0x00, 0x0a, 0x22, 0x7e, 0x2d, 0x24, 0x7b, 0x20, 0x39, 0x0f, 0x63, 0x46, 0x08, 0x40, 0x08, 0x52,
	/* 0   1     2     3     4     5     6     7     8     9     :     ;     <     =     >     ? */
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x08, 0x0d, 0x58, 0x48, 0x4c, 0x53,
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

// clang-format off
constexpr std::string_view wide_ascii_glyphs[] = {
	/*   */ "",        /* ! */ "d i",     /* " */ "f i",     /* # */ "bcdg il", /* $ */ "acdfg il",
	/* % */ "cf jk",   /* & */ "ade g1 hjm", /* ' */ "j",       /* ( */ "jm",      /* ) */ "hk",
	/* star */ "g hijklm", /* + */ "g il",    /* , */ "d",       /* - */ "g",       /* . */ "d",
	/* slash */ "jk",      /* 0 */ "abcdef jk", /* 1 */ "bc",      /* 2 */ "abdeg",   /* 3 */ "abcdg",
	/* 4 */ "bcfg",    /* 5 */ "acdfg",   /* 6 */ "acdefg",  /* 7 */ "abc",     /* 8 */ "abcdefg",
	/* 9 */ "abcdfg",  /* : */ "d",       /* ; */ "a k",     /* < */ "d k",     /* = */ "dg",
	/* > */ "d m",     /* ? */ "ab g2 l", /* @ */ "abdef g2 i", /* A */ "abcefg",  /* B */ "abcd g2 il",
	/* C */ "adef",    /* D */ "abcd il", /* E */ "adef g1", /* F */ "aef g1",  /* G */ "acdef g2",
	/* H */ "bcefg",   /* I */ "ad il",   /* J */ "bcde",    /* K */ "ef g1 jm", /* L */ "def",
	/* M */ "bcef hj", /* N */ "bcef hm", /* O */ "abcdef",  /* P */ "abefg",   /* Q */ "abcdef m",
	/* R */ "abefg m", /* S */ "acd g2 h", /* T */ "a il",    /* U */ "bcdef",   /* V */ "ef jk",
	/* W */ "bcef km", /* X */ "hjkm",    /* Y */ "hjl",     /* Z */ "ad jk",   /* [ */ "adef",
	/* \ */ "hm",      /* ] */ "abcd",    /* ^ */ "km",      /* _ */ "d",       /* ` */ "h",
	/* a */ "de g1 l", /* b */ "def g1 m", /* c */ "deg",     /* d */ "bcd g2 k", /* e */ "de g1 k",
	/* f */ "g jl",    /* g */ "bcd g2 j", /* h */ "ef g1 l", /* i */ "l",       /* j */ "e ik",
	/* k */ "ijlm",    /* l */ "ef",      /* m */ "ceg l",   /* n */ "e g1 l",  /* o */ "cdeg",
	/* p */ "ef g1 h", /* q */ "bc g2 j", /* r */ "e g1",    /* s */ "d g2 m",  /* t */ "def g1",
	/* u */ "cde",     /* v */ "e k",     /* w */ "ce km",   /* x */ "g km",    /* y */ "bcd g2 i",
	/* z */ "d g1 k",  /* { */ "ad g1 hk", /* | */ "il",      /* } */ "ad g2 jm", /* ~ */ "g jk",
};
// clang-format on
static_assert(std::size(wide_ascii_glyphs) == std::size(ascii_glyphs));

/* Characters that are drawn as the one below them. Unicode's decomposition lacks or spoils them. */
// clang-format off
constexpr std::u32string_view look_alikes[][2] = {
	{U"º˚µøØłŁ“”",
	 U"°°uoOlL\"\""},
	{U"АВЕКМНОРСТУХЅІЈавекмнорстухѕіј",
	 U"ABEKMHOPCTYXSIJaBekmHopctyxsij"},
	{U"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΓΠΛΦαβγδεζηικμνοπρςστυχω",
	 U"ABEZHIKMNOPTYXГПЛФaBydEznikuvoпpcotuxw"},
	{U"ҐґЄєЪбджзлфцчшщъыьэюя",
	 U"ГгEEЬБДЖЗЛФЦЧШЩЬЫЬЭЮЯ"},
};
// clang-format on
static_assert(std::ranges::all_of(look_alikes, [](const auto &pair) {
	return pair[0].size() == pair[1].size();
}));

struct Drawing {
	char32_t character;
	uint8_t plain;
	std::string_view wide;
};

/* With the stroke dropped like an accent, these would mean their opposites. */
constexpr std::u32string_view negations = U"≠≮≯";

constexpr Drawing other_glyphs[] = {
	{U'°', 0x63, "abfg"},
	{U'Б', 0x7d, "acdefg"},
	{U'Г', 0x31, "aef"},
	{U'г', 0x50, "eg"},
	{U'Д', 0x5e, "bcd jk"},
	{U'Ж', three_bars, "hijklm"},
	{U'З', 0x4f, "acd g2 j"},
	{U'И', 0x3e, "bcef jk"},
	{U'и', 0x1c, "cde"},
	{U'Л', 0x37, "bc jk"},
	{U'П', 0x37, "abcef"},
	{U'п', 0x54, "ceg"},
	{U'Ф', three_bars, "abfg il"},
	{U'Ц', three_bars, "def il"},
	{U'Ч', 0x66, "bcfg"},
	{U'Ш', three_bars, "bcdef il"},
	{U'Щ', three_bars, "bcdef ilm"},
	{U'Ы', three_bars, "bcef g1 k"},
	{U'Ь', 0x7c, "cdefg"},
	{U'Э', 0x4f, "abcd g2"},
	{U'Ю', three_bars, "bcef g1 jm"},
	{U'Я', 0x67, "abcfg k"},
	{U'Δ', three_bars, "bcd jk"},
	{U'Σ', three_bars, "ad hk"},
	{U'Ω', three_bars, "abdf km"},
};

constexpr Sign unknown_sign{from_byte(three_bars), from_byte(three_bars), Sign::glyph, '?'};

constexpr Sign drawn(char32_t character, uint8_t plain, std::string_view wide)
{
	return {from_byte(plain), parse_segments(wide).value_or(0), Sign::glyph, character};
}

constexpr auto ascii_signs = [] {
	std::array<Sign, std::size(ascii_glyphs)> signs;

	for (size_t i = 0; i < signs.size(); i++)
		signs[i] = drawn(static_cast<char32_t>(' ' + i), ascii_glyphs[i],
				 wide_ascii_glyphs[i]);
	signs['.' - ' '].kind = signs[',' - ' '].kind = Sign::dot;
	signs[':' - ' '].kind = Sign::colon;
	for (const char separator : {'.', ',', ':'})
		signs[separator - ' '].character = '_';
	return signs;
}();

constexpr auto other_signs = [] {
	std::array<Sign, std::size(other_glyphs)> signs;

	std::ranges::transform(other_glyphs, signs.begin(), [](const Drawing &drawing) {
		return drawn(drawing.character, drawing.plain, drawing.wide);
	});
	return signs;
}();

std::optional<Sign> find_sign(int32_t code, const Glyphs &own)
{
	const auto character = static_cast<char32_t>(code);
	const bool ascii = code >= ' ' && code <= '~';

	if (const auto glyph = own.find(code); glyph != own.end())
		return Sign{glyph->second, glyph->second,
			    ascii ? ascii_signs[code - ' '].kind : Sign::glyph, character};
	if (ascii)
		return ascii_signs[code - ' '];
	for (const auto &[odd, usual] : look_alikes) {
		if (const size_t at = odd.find(character); at != odd.npos) {
			Sign sign = find_sign(static_cast<int32_t>(usual[at]), own)
					    .value_or(unknown_sign);

			sign.character = character;
			return sign;
		}
	}
	for (const Sign &sign : other_signs)
		if (sign.character == character)
			return sign;
	if (code < ' ' || negations.find(character) != negations.npos)
		return unknown_sign;
	return std::nullopt;
}

/* False if some part of it has no glyph. */
bool add_decomposed(int32_t code, const Glyphs &own, Signs &signs)
{
	constexpr auto options = static_cast<utf8proc_option_t>(
		UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK | UTF8PROC_LUMP |
		UTF8PROC_IGNORE);
	std::array<int32_t, 4> parts{};
	const auto count =
		utf8proc_decompose_char(code, parts.data(), parts.size(), options, nullptr);
	const size_t before = signs.size();

	if (count < 0 || count > std::ssize(parts))
		return false;
	for (const int32_t part : std::span(parts).first(static_cast<size_t>(count))) {
		const std::optional<Sign> sign = find_sign(part, own);

		if (!sign) {
			signs.resize(before);
			return false;
		}
		signs.push_back(*sign);
	}
	return true;
}

} // namespace

Signs spell(std::string_view utf8, const Glyphs &own)
{
	const auto is_ascii = [](char byte) { return static_cast<uint8_t>(byte) < 0x80; };
	/* An accent that follows its letter must find that letter's own glyph too. */
	const bool accents_matter = !own.empty() && own.rbegin()->first > '~';
	std::string text = accents_matter ? composed(utf8) : std::string(utf8);
	Signs signs;

	if (!std::ranges::all_of(text, is_ascii))
		text = with_numerals_apart(text, own);
	signs.reserve(text.size());
	for (std::string_view rest = text; !rest.empty();) {
		const int32_t code = take_character(rest).code;

		if (const std::optional<Sign> sign = find_sign(code, own))
			signs.push_back(*sign);
		else if (!add_decomposed(code, own, signs))
			signs.push_back(unknown_sign);
	}
	return signs;
}

} // namespace segmentd
