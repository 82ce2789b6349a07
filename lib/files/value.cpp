// SPDX-License-Identifier: MIT
#include "lib/files/value.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

namespace segmentd {

std::optional<int64_t> parse_integer(std::string_view text)
{
	const bool hex = text.starts_with("0x") || text.starts_with("0X");
	int64_t number = 0;

	text.remove_prefix(hex ? 2 : 0);

	const auto [end, error] = std::from_chars(text.begin(), text.end(), number, hex ? 16 : 10);

	return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

void Value::fail(const std::string &cause) const
{
	throw FileError(*file, line, cause);
}

std::optional<int64_t> Value::integer() const
{
	if (const auto *whole = std::get_if<int64_t>(&data))
		return *whole;
	return is_text() ? parse_integer(text()) : std::nullopt;
}

unsigned Value::number(unsigned least, unsigned most) const
{
	const std::optional<int64_t> whole = integer();

	if (whole && *whole >= least && *whole <= most)
		return static_cast<unsigned>(*whole);
	fail(fmt::format("{} needs a whole number from {} to {}{}", quote(name), least, most,
			 whole	     ? fmt::format(", not {}", *whole)
			 : is_text() ? ", not " + quote(text())
				     : ""));
}

double Value::real(double least, double most) const
{
	double amount = NAN;

	if (const auto whole = integer())
		amount = static_cast<double>(*whole);
	else if (const auto *fraction = std::get_if<double>(&data))
		amount = *fraction;
	else if (is_text() &&
		 std::from_chars(text().data(), text().data() + text().size(), amount).ptr !=
			 text().data() + text().size())
		amount = NAN;

	if (!(amount >= least && amount <= most))
		fail(fmt::format("{} needs a number from {} to {}", quote(name), least, most));
	return amount;
}

bool Value::flag() const
{
	if (const auto *plain = std::get_if<bool>(&data))
		return *plain;
	if (!is_text() || (lower(text()) != "true" && lower(text()) != "false"))
		fail(quote(name) + " needs true or false");
	return lower(text()) == "true";
}

const std::string &Value::text() const
{
	if (!is_text())
		fail(quote(name) + " needs text in quotes");
	return std::get<std::string>(data);
}

const std::vector<Value> &Value::items() const
{
	if (!is_list())
		fail(quote(name) + " needs a list in [ ] here");
	return children;
}

const std::vector<Value> &Value::fields() const
{
	if (!std::holds_alternative<Table>(data))
		fail(quote(name) + " needs a table of name = value here");
	return children;
}

const std::string &checked_name(const Value &field, const char *what)
{
	if (!is_name(field.name))
		field.fail(fmt::format("{} cannot name {}; use up to 32 letters, digits, - and _",
				       quote(field.name), what));
	return field.name;
}

std::vector<const Value *> panel_tables(const Value &file)
{
	std::vector<const Value *> tables;

	for (const Value &section : file.fields()) {
		if (lower(section.name) != "panel")
			section.fail(fmt::format(
				"unknown section or setting {}; settings go under [panel.NAME]",
				quote(section.name)));
		for (const Value &table : section.fields()) {
			if (!std::holds_alternative<Value::Table>(table.data))
				table.fail("a panel needs a name, as in [panel.front]");
			tables.push_back(&table);
		}
	}
	return tables;
}

[[noreturn]] static void refuse_unknown(const Value &field, const std::string &name,
					const Names &known)
{
	const std::string best = nearest(name, known);

	field.fail(fmt::format("unknown setting {}; {}", quote(field.name),
			       is_like(name, best) ? "the nearest is " + quote(best)
						   : "the settings are " + join(known)));
}

Settings::Settings(const Value &table, const Aliases &aliases)
	: table_(&table), origins_{std::make_shared<Origin>()}
{
	for (const Value &field : table.fields()) {
		const auto alias = aliases.find(lower(field.name));
		const std::string name = alias == aliases.end() ? lower(field.name) : alias->second;
		const auto [first, added] = values_.emplace(name, &field);

		if (!added)
			field.fail(
				fmt::format("{} and {} on line {} are the same setting; keep one",
					    quote(field.name), quote(first->second->name),
					    first->second->line));
		origins_.front()->fields.emplace_back(name, &field);
	}
}

const Value *Settings::find(const std::string &name) const
{
	const auto found = values_.find(name);

	for (const auto &origin : origins_)
		origin->asked.insert(name);
	return found == values_.end() ? nullptr : found->second;
}

const Value &Settings::require(const std::string &name) const
{
	const Value *value = find(name);

	if (value)
		return *value;
	refuse_misspelt({name});
	table_->fail(fmt::format("\"{}\" is missing; add it", name));
}

bool Settings::flag(const std::string &name) const
{
	const Value *value = find(name);

	return value && value->flag();
}

void Settings::take_over(const Settings &other)
{
	for (const auto &[name, value] : other.values_)
		values_[name] = value;
	origins_.insert(origins_.end(), other.origins_.begin(), other.origins_.end());
}

void Settings::refuse_unread() const
{
	for (const auto &origin : origins_)
		for (const auto &[name, field] : origin->fields)
			if (!origin->asked.contains(name))
				refuse_unknown(*field, name,
					       {origin->asked.begin(), origin->asked.end()});
}

void Settings::refuse_misspelt(const Names &missing) const
{
	for (const auto &origin : origins_)
		for (const auto &[name, field] : origin->fields)
			if (!origin->asked.contains(name) && is_like(name, nearest(name, missing)))
				refuse_unknown(*field, name, missing);
}

} // namespace segmentd
