// SPDX-License-Identifier: MIT
#include "lib/base/strings.h"

#include <algorithm>
#include <cctype>
#include <numeric>

#include <fmt/format.h>

#include "lib/base/utf8.h"

namespace segmentd {
namespace {

constexpr size_t longest_quote = 64;

size_t edit_distance(std::string_view from, std::string_view to)
{
	std::vector<size_t> row(to.size() + 1);

	std::iota(row.begin(), row.end(), 0);
	for (const char letter : from) {
		size_t diagonal = row[0]++;

		for (size_t i = 1; i < row.size(); i++) {
			const size_t replaced = diagonal + (letter != to[i - 1]);

			diagonal = row[i];
			row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
		}
	}
	return row.back();
}

/* Not a zero, and none of Unicode's noncharacters. */
bool bus_carries(int32_t code)
{
	return code > 0 && (code < 0xfdd0 || code > 0xfdef) && (code & 0xfffe) != 0xfffe;
}

std::string convert_case(std::string_view text, int (*letter)(int))
{
	std::string result(text);

	for (char &c : result)
		c = static_cast<char>(letter(static_cast<unsigned char>(c)));
	return result;
}

} // namespace

std::string printable(std::string_view text)
{
	std::string result;

	while (!text.empty()) {
		const auto [code, bytes] = take_character(text);

		if (code >= 0x20 && (code < 0x7f || code >= 0xa0) && bus_carries(code))
			result += bytes;
		else
			for (const char byte : bytes)
				result +=
					fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
	}
	return result;
}

bool is_bus_text(std::string_view text)
{
	while (!text.empty())
		if (!bus_carries(take_character(text).code))
			return false;
	return true;
}

std::string quote(std::string_view text)
{
	return fmt::format("\"{}{}\"", printable(text.substr(0, longest_quote)),
			   text.size() > longest_quote ? "..." : "");
}

std::string lower(std::string_view text)
{
	return convert_case(text, std::tolower);
}

std::string upper(std::string_view text)
{
	return convert_case(text, std::toupper);
}

std::string join(const Names &names)
{
	std::string result;

	for (const std::string &name : names)
		result += (result.empty() ? "" : ", ") + name;
	return names.empty() ? "none" : result;
}

std::string join_ranges(const std::vector<unsigned> &numbers)
{
	Names parts;

	for (size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
		while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1)
			last++;
		parts.push_back(first == last ? std::to_string(numbers[first])
					      : fmt::format("{}{}{}", numbers[first],
							    last == first + 1 ? ", " : " to ",
							    numbers[last]));
	}
	return join(parts);
}

std::string counted(size_t count, const std::string &noun)
{
	return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string nearest(std::string_view word, const Names &candidates)
{
	const std::string typed = lower(word.substr(0, longest_quote));

	return *std::ranges::min_element(candidates, {}, [&](const std::string &name) {
		return edit_distance(typed, name);
	});
}

bool is_like(std::string_view word, std::string_view other)
{
	const std::string typed = lower(word.substr(0, longest_quote));

	return edit_distance(typed, other) <= (other.size() + 2) / 3;
}

bool is_name(std::string_view text)
{
	return !text.empty() && text.size() <= 32 && std::ranges::all_of(text, [](unsigned char c) {
		return std::isalnum(c) || c == '-' || c == '_';
	});
}

std::string trimmed(std::string_view text)
{
	constexpr std::string_view spaces = " \t\r\n";

	text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
	return std::string(text.substr(0, text.find_last_not_of(spaces) + 1));
}

std::string path_element(std::string name)
{
	std::ranges::replace(name, '-', '_');
	return name;
}

} // namespace segmentd
