// SPDX-License-Identifier: MIT
#include "cli/boards/openvfd_settings.h"

#include <algorithm>
#include <span>
#include <sstream>

namespace segmentd {
namespace {

constexpr const char *blanks = " \t";

std::string_view trim(std::string_view text, const char *junk)
{
	text.remove_prefix(std::min(text.find_first_not_of(junk), text.size()));
	return text.substr(0, text.find_last_not_of(junk) + 1);
}

/* Comments of the shell and of C become spaces, so that lines keep their numbers. */
std::string without_comments(std::string text)
{
	std::string_view closer;

	for (size_t i = 0; i < text.size(); i++) {
		const std::string_view rest = std::string_view(text).substr(i);
		const bool begins_a_word =
			i == 0 || std::string_view(" \t\n;[<>]").find(text[i - 1]) != text.npos;

		if (closer.empty() &&
		    (rest.starts_with('#') || (begins_a_word && rest.starts_with("//"))))
			closer = "\n";
		else if (closer.empty() && begins_a_word && rest.starts_with("/*"))
			closer = "*/";
		if (closer.empty())
			continue;

		const bool ends = rest.starts_with(closer);

		for (char &character : std::span(text).subspan(i, ends ? closer.size() : 1))
			character = character == '\n' ? '\n' : ' ';
		if (ends)
			closer = {};
	}
	return text;
}

void add_item(Value &list, auto item)
{
	list.children.push_back({list.file, list.line, list.name, std::move(item)});
}

/* Numbers with commas, up to the end of the line or the next option on it. */
void read_numbers(std::string_view text, Value &list)
{
	constexpr const char *junk = " \t'\"\\";
	std::string_view value = text.substr(0, text.find_first_of("=\n"));

	if (text.substr(value.size()).starts_with('='))
		value = value.substr(0, value.find_last_of(blanks));

	std::istringstream items{std::string(trim(value, junk))};

	for (std::string item; std::getline(items, item, ',');)
		add_item(list, std::string(trim(item, junk)));
}

/* A property is bytes, [04 00], or cells of four bytes with the highest first, <0x400>. */
std::vector<uint8_t> property_bytes(std::string_view text, const Value &where)
{
	const std::string_view property = trim(text.substr(0, text.find(';')), " \t\n");
	const size_t opener = property.find_first_of("[<");
	const size_t closer = property.find_first_of("]>");
	std::vector<uint8_t> bytes;

	if (closer == property.npos || closer < opener)
		where.fail("open" + where.name +
			   " needs bytes such as [04 00], or cells such as <0x400>");

	const bool is_hexadecimal = property[opener] == '[';
	const unsigned size = is_hexadecimal || property.starts_with("/bits/ 8") ? 1 : 4;
	std::istringstream words{std::string(property.substr(opener + 1, closer - opener - 1))};

	/* Bytes need no space between them. */
	for (std::string word; words.width(is_hexadecimal ? 2 : 0), words >> word;) {
		const std::optional<int64_t> number =
			parse_integer(is_hexadecimal ? "0x" + word : word);

		if (!number || *number < 0 || *number >> 8 * size)
			where.fail(quote(word) + " is no number that open" + where.name +
				   " can hold");
		for (unsigned byte = size; byte-- > 0;)
			bytes.push_back(static_cast<uint8_t>(*number >> 8 * byte));
	}
	return bytes;
}

void read_property(std::string_view text, Value &list)
{
	std::vector<uint8_t> bytes = property_bytes(text, list);

	/* The driver reads only the first cell, whose lowest byte is the type. */
	if (list.name == "vfd_display_type" && bytes.size() >= 4) {
		bytes.resize(4);
		std::ranges::reverse(bytes);
	}
	for (const uint8_t byte : bytes)
		add_item(list, int64_t{byte});
}

/* The word that stands before this equals sign. */
std::string name_before(std::string_view text)
{
	text = text.substr(0, text.find_last_not_of(blanks) + 1);
	return lower(text.substr(text.find_last_of(" \t\n;{=") + 1));
}

} // namespace

Value parse_openvfd_settings(std::string_view commented, const std::string &path)
{
	const Names wiring = {"vfd_chars", "vfd_dot_bits", "vfd_display_type"};
	const Names lines = {"vfd_gpio_clk", "vfd_gpio_dat", "vfd_gpio_stb"};
	const std::string plain = without_comments(std::string(commented));
	const std::string_view text = plain;
	Value table{std::make_shared<const std::string>(path), 0, "", Value::Table{}};
	unsigned line = 1;

	for (size_t i = 0; i < text.size(); i++) {
		line += text[i] == '\n';
		if (text[i] != '=')
			continue;

		const std::string name = name_before(text.substr(0, i));
		const bool is_property = name.starts_with("open");
		Value list{table.file, line, is_property ? name.substr(4) : name, Value::List{}};

		/* A device tree names its lines in a way of its own. */
		if (!std::ranges::count(wiring, list.name) && !std::ranges::count(lines, name))
			continue;
		if (std::ranges::count(table.children, list.name, &Value::name))
			list.fail(name + " is given twice; keep one");
		(is_property ? read_property : read_numbers)(text.substr(i + 1), list);
		table.children.push_back(std::move(list));
	}
	return table;
}

} // namespace segmentd
