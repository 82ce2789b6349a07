// SPDX-License-Identifier: MIT
#include "lib/files/toml.h"

#include <algorithm>
#include <sstream>

#include <toml++/toml.h>

#include "lib/base/utf8.h"

namespace segmentd {
namespace {

constexpr int deepest_nesting = 16;
constexpr int most_tables = 32768;
constexpr int32_t zero_width_space = 0x200b;

unsigned line_of(std::string_view text, size_t at)
{
	return 1 + static_cast<unsigned>(std::ranges::count(text.substr(0, at), '\n'));
}

/* The index of the last character of the string that starts at this one. */
size_t skip_string(std::string_view text, size_t start)
{
	const char mark = text[start];
	const std::string triple(3, mark);
	const bool multiline = text.substr(start).starts_with(triple);

	for (size_t i = start + (multiline ? 3 : 1); i < text.size(); i++) {
		if (text[i] == '\\' && mark == '"')
			i++;
		else if (multiline && text.substr(i).starts_with(triple))
			return std::min(text.find_first_not_of(mark, i), text.size()) - 1;
		else if (!multiline && (text[i] == mark || text[i] == '\n'))
			return i;
	}
	return text.size();
}

/*
 * toml++ sets no limit on the dots in a key, and recurses for each. It also searches a list of all
 * the tables that dots and headings have made.
 */
void check_nesting(std::string_view text, const std::string &path)
{
	int brackets = 0;
	int dots = 0;
	int tables = 0;
	bool in_value = false;

	for (size_t i = 0; i < text.size(); i++) {
		const char c = text[i];

		if (c == '=')
			tables += dots;
		else if (c == ']' && !in_value)
			tables += dots + 1;
		if (c == '=' || (c == '\n' && !brackets))
			in_value = c == '=';

		if (c == '"' || c == '\'')
			i = skip_string(text, i);
		else if (c == '#')
			i = std::min(text.find('\n', i), text.size()) - 1;
		else if (c == '[' || c == '{')
			brackets++;
		else if (c == ']' || c == '}')
			brackets--;
		else if (c == '.')
			dots++;
		else if (c == '\n' || c == '=' || c == ',')
			dots = 0;

		if (std::max(brackets, dots) > deepest_nesting)
			throw FileError(path, line_of(text, i), "this is nested more than 16 deep");
		if (tables > most_tables)
			throw FileError(path, line_of(text, i),
					"there are more than 32768 headings and dots in names");
	}
}

/* Text that is pasted from a web page has spaces that TOML does not know. */
std::string with_plain_spaces(std::string_view text)
{
	std::string plain;

	while (!text.empty()) {
		const size_t verbatim = text[0] == '"' || text[0] == '\'' ? skip_string(text, 0) + 1
					: text[0] == '#'		  ? text.find('\n')
									  : 0;

		if (verbatim) {
			plain += text.substr(0, verbatim);
			text.remove_prefix(std::min(verbatim, text.size()));
			continue;
		}

		const auto [code, character] = take_character(text);

		if (code != zero_width_space)
			plain += code > 0 && utf8proc_category(code) == UTF8PROC_CATEGORY_ZS
					 ? " "
					 : character;
	}
	return plain;
}

bool is_valid(const std::string &line)
{
	try {
		return !toml::parse(line).empty();
	} catch (const toml::parse_error &) {
		return false;
	}
}

/* Word processors curl quotes. The last four are Windows-1252's, read as Latin-1. */
std::string with_straight_quotes(std::string_view text)
{
	constexpr std::u32string_view curly = U"‘’‚“”„«»\x91\x92\x93\x94";
	std::string straight;

	while (!text.empty()) {
		const auto [code, character] = take_character(text);

		straight +=
			curly.find(static_cast<char32_t>(code)) == curly.npos ? character : "\"";
	}
	return straight;
}

/* Puts quotes round each value that TOML does not know without them. */
std::string with_words_quoted(std::string_view line)
{
	std::string quoted;

	while (!line.empty() && line[0] != '#') {
		size_t end = 0;

		for (;
		     end < line.size() && std::string_view("=[]{},#").find(line[end]) == line.npos;
		     end++)
			if (line[end] == '"' || line[end] == '\'')
				end = skip_string(line, end);

		std::string piece(line.substr(0, end));
		const std::string word = trimmed(piece);

		line.remove_prefix(piece.size());
		if (!word.empty() && !line.starts_with('=') && !is_valid("x = " + word))
			piece.replace(piece.find(word), word.size(), toml_string(word));
		quoted += piece;
		if (!line.empty() && line[0] != '#') {
			quoted += line[0];
			line.remove_prefix(1);
		}
	}
	return trimmed(quoted);
}

/* The line as it should be, if only its quotes are wrong. */
std::optional<std::string> mended_line(std::string_view text, unsigned number)
{
	constexpr size_t longest = 200;
	std::istringstream lines{std::string(text)};
	std::string line;

	while (number > 0 && std::getline(lines, line))
		number--;
	if (line.size() > longest || line.find('=') == line.npos || is_valid(line))
		return std::nullopt;

	const std::string mended = with_words_quoted(with_straight_quotes(line));
	/* A quote that is never closed would become part of the text. */
	const bool is_sound = is_valid(mended) && mended.find('\\') == mended.npos;

	return is_sound ? std::optional(mended) : std::nullopt;
}

Value convert(const toml::node &node, std::string_view name,
	      const std::shared_ptr<const std::string> &file)
{
	Value value{file, node.source().begin.line, std::string(name)};

	if (const toml::table *table = node.as_table()) {
		std::vector<std::pair<std::string_view, const toml::node *>> fields;

		for (const auto &[key, field] : *table)
			fields.emplace_back(key.str(), &field);
		std::ranges::stable_sort(fields, [](const auto &a, const auto &b) {
			return a.second->source().begin < b.second->source().begin;
		});
		value.data = Value::Table{};
		for (const auto &[key, field] : fields)
			value.children.push_back(convert(*field, key, file));
	} else if (const toml::array *list = node.as_array()) {
		value.data = Value::List{};
		/* Every item carries the name, so a long one must not be copied whole. */
		for (const toml::node &item : *list)
			value.children.push_back(convert(item, name.substr(0, 40), file));
	} else if (const auto *text = node.as_string()) {
		value.data = text->get();
	} else if (const auto *whole = node.as_integer()) {
		value.data = whole->get();
	} else if (const auto *fraction = node.as_floating_point()) {
		value.data = fraction->get();
	} else if (const auto *flag = node.as_boolean()) {
		value.data = flag->get();
	}
	return value;
}

} // namespace

Value parse_toml(std::string_view text, const std::string &path)
{
	check_nesting(text, path);

	const std::string plain = with_plain_spaces(text);

	try {
		return convert(toml::parse(plain), "", std::make_shared<const std::string>(path));
	} catch (const toml::parse_error &error) {
		const unsigned line = error.source().begin.line;
		const std::optional<std::string> mended = mended_line(plain, line);

		throw FileError(path, line,
				"this is not valid TOML: " +
					(mended ? "a text needs straight quotes; write " + *mended
						: std::string(error.description())));
	}
}

Value read_toml(const std::string &path)
{
	return parse_toml(read_text_file(path), path);
}

std::string toml_string(std::string_view text)
{
	const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };

	/* Each change to a kept layer saves several texts, and a stream is slow to set up. */
	if (std::ranges::all_of(text, is_plain))
		return '"' + std::string(text) + '"';

	std::ostringstream out;

	out << toml::toml_formatter(toml::value<std::string>(text),
				    toml::format_flags::allow_unicode_strings);
	return out.str();
}

} // namespace segmentd
