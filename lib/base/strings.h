// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segmentd {

using Names = std::vector<std::string>;

/* Valid UTF-8 with no control character, and so safe for a log, a terminal or D-Bus. */
std::string printable(std::string_view text);
/* Valid UTF-8 with no character that sd-bus refuses. */
bool is_bus_text(std::string_view text);
/* A user's text for a message: printable, in quotes, and shortened if long. */
std::string quote(std::string_view text);
std::string lower(std::string_view text);
std::string upper(std::string_view text);
/* Without white space at its ends. */
std::string trimmed(std::string_view text);
/* "a, b, c", or "none". */
std::string join(const Names &names);
/* "1 icon", or "2 icons". */
std::string counted(size_t count, const std::string &noun);
/* "1 to 6, 12, 13", or "none". */
std::string join_ranges(const std::vector<unsigned> &numbers);
/* The candidate that takes the fewest edits to reach. */
std::string nearest(std::string_view word, const Names &candidates);
/* A slip of the fingers could have made one of the other. */
bool is_like(std::string_view word, std::string_view other);
/* Letters, digits, - and _, up to 32 of them. */
bool is_name(std::string_view text);
/* Such a name as an element of a D-Bus path. */
std::string path_element(std::string name);

template <typename Range>
Names names_of(const Range &items)
{
	Names names;

	for (const auto &item : items)
		names.emplace_back(item.name);
	return names;
}

template <typename Map>
Names keys_of(const Map &map)
{
	Names names;

	for (const auto &[name, value] : map)
		names.emplace_back(name);
	return names;
}

} // namespace segmentd
