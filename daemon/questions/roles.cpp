// SPDX-License-Identifier: MIT
#include "daemon/questions/roles.h"

#include <set>

#include <fmt/format.h>

namespace segmentd {
namespace {

class RoleAssigner {
public:
	explicit RoleAssigner(const Board &board) : board_(board) {}

	void assign(const std::string &option, const std::string &key, KeyRole role)
	{
		if (!board_.find_key(key))
			throw Unfit(fmt::format(
				"this panel has no key {}; its keys are {}; choose one with `{}`",
				quote(key), join(names_of(board_.keys)), option));
		if (pairs_with(key, role)) {
			roles.at(key).kind = KeyRole::erase_or_back;
			return;
		}
		if (!roles.emplace(key, role).second)
			throw Nonsense(fmt::format("the key {} cannot be both {} and {}",
						   quote(key), options_.at(key), option));
		options_[key] = option;
	}

	/* A role that is not needed takes the key of its own name, if that is there and free. */
	void offer(const std::string &option, KeyRole role)
	{
		if (board_.find_key(option) &&
		    (!roles.contains(option) || pairs_with(option, role)))
			assign(option, option, role);
	}

	Roles roles;

private:
	/* One key may be both erase and back. */
	bool pairs_with(const std::string &key, KeyRole role) const
	{
		return roles.contains(key) && std::set{roles.at(key).kind, role.kind} ==
						      std::set{KeyRole::back, KeyRole::erase};
	}

	const Board &board_;
	std::map<std::string, std::string> options_;
};

} // namespace

Roles assign_roles(const QuestionSpec &spec, const Board &board)
{
	struct Option {
		const char *name;
		const std::optional<std::string> &key;
		KeyRole::Kind kind;
		bool is_needed;
	};

	const bool can_type = spec.numerals && spec.kind != "choice";
	const Option options[] = {{"up", spec.up, KeyRole::up, !can_type},
				  {"down", spec.down, KeyRole::down, !can_type},
				  {"ok", spec.ok, KeyRole::ok, true},
				  {"back", spec.back, KeyRole::back, false},
				  {"erase", spec.erase, KeyRole::erase, false}};
	RoleAssigner assigner(board);
	char digit = '0';

	if (spec.numerals && spec.numerals->size() != 10)
		throw Nonsense("`numerals` needs ten keys, for 0 to 9");
	for (const Option &option : options)
		if (option.key || option.is_needed)
			assigner.assign(option.name, option.key.value_or(option.name),
					{option.kind});
	for (const std::string &key : spec.numerals.value_or(Names()))
		assigner.assign("numerals", key, {KeyRole::numeral, digit++});
	for (const Option &option : options)
		if (!option.key && !option.is_needed)
			assigner.offer(option.name, {option.kind});
	return assigner.roles;
}

} // namespace segmentd
