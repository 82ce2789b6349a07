// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <variant>

#include "lib/base/strings.h"
#include "lib/files/text_file.h"

namespace segmentd {

/* Decimal, or hexadecimal after 0x. */
std::optional<int64_t> parse_integer(std::string_view text);

/* A value from a file, which knows where it stood. Asking for the wrong kind throws FileError. */
struct Value {
	struct List {};
	struct Table {};

	std::shared_ptr<const std::string> file;
	unsigned line = 0;
	/* Its key, or that of the list that it is in. */
	std::string name{};
	std::variant<std::monostate, bool, int64_t, double, std::string, List, Table> data{};
	/* In the file's order. */
	std::vector<Value> children{};

	[[noreturn]] void fail(const std::string &cause) const;

	bool is_text() const { return std::holds_alternative<std::string>(data); }
	bool is_table() const { return std::holds_alternative<Table>(data); }
	bool is_list() const { return std::holds_alternative<List>(data); }
	/* Numbers and booleans may be quoted. */
	std::optional<int64_t> integer() const;
	unsigned number(unsigned least, unsigned most) const;
	double real(double least, double most) const;
	bool flag() const;
	const std::string &text() const;
	const std::vector<Value> &items() const;
	const std::vector<Value> &fields() const;
};

/* Its key, which must be fit to name `what`. */
const std::string &checked_name(const Value &field, const char *what);
/* Each [panel.NAME] of a file that may hold nothing else. */
std::vector<const Value *> panel_tables(const Value &file);

/*
 * A table of settings, in any case and under any of their aliases. A setting is known by being
 * read: whatever nobody has asked for in the end is an error. Copies share what has been asked.
 */
class Settings {
public:
	using Aliases = std::map<std::string, std::string>;

	explicit Settings(const Value &table, const Aliases &aliases = {});

	const Value &table() const { return *table_; }
	/* Null if it is not set. */
	const Value *find(const std::string &name) const;
	/* As find(), but the name does not become a known setting. */
	const Value *peek(const std::string &name) const
	{
		return values_.contains(name) ? values_.at(name) : nullptr;
	}
	const Value &require(const std::string &name) const;
	bool flag(const std::string &name) const;
	void set(const std::string &name, const Value &value) { values_[name] = &value; }
	void erase(const std::string &name) { values_.erase(name); }
	/* What is set there replaces what is set here. */
	void take_over(const Settings &other);

	/* Throws FileError for the first setting that has not been asked for. */
	void refuse_unread() const;
	/* Call it before saying that these are missing: one may be there, but misspelt. */
	void refuse_misspelt(const Names &missing) const;

private:
	/* One table of one file. */
	struct Origin {
		std::vector<std::pair<std::string, const Value *>> fields;
		std::set<std::string> asked;
	};

	const Value *table_;
	std::map<std::string, const Value *> values_;
	std::vector<std::shared_ptr<Origin>> origins_;
};

/* Returns read(settings), unless the table has a setting that was not read. */
auto read_settings(const Value &table, const auto &read)
{
	const Settings settings(table);
	auto result = read(settings);

	settings.refuse_unread();
	return result;
}

} // namespace segmentd
