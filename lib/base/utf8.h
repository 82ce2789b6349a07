// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include <utf8proc.h>

namespace segmentd {

struct Character {
	/* Negative for a byte that is not UTF-8. */
	int32_t code;
	std::string_view bytes;
};

/* Removes the first character from a text that is not empty. */
inline Character take_character(std::string_view &text)
{
	int32_t code = -1;
	const auto length = utf8proc_iterate(reinterpret_cast<const uint8_t *>(text.data()),
					     static_cast<utf8proc_ssize_t>(text.size()), &code);
	const std::string_view bytes = text.substr(0, length > 0 ? static_cast<size_t>(length) : 1);

	text.remove_prefix(bytes.size());
	return {code, bytes};
}

inline std::string encode_character(int32_t code)
{
	std::array<uint8_t, 4> bytes{};
	const auto length = utf8proc_encode_char(code, bytes.data());

	return {bytes.begin(), bytes.begin() + length};
}

/* With each letter and its accents as one character, where Unicode has one. */
inline std::string composed(std::string_view text)
{
	uint8_t *result = nullptr;
	const auto length =
		utf8proc_map(reinterpret_cast<const uint8_t *>(text.data()),
			     static_cast<utf8proc_ssize_t>(text.size()), &result, UTF8PROC_COMPOSE);
	const std::unique_ptr<uint8_t, void (*)(void *)> owned(result, std::free);

	return length < 0 ? std::string(text) : std::string(result, result + length);
}

} // namespace segmentd
