// SPDX-License-Identifier: MIT
#pragma once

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

} // namespace segmentd
