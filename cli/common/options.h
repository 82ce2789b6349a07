// SPDX-License-Identifier: MIT
/* Ways to store the value of an option. */
#pragma once

#include "cli/common/words.h"

namespace segmentd::cli {

Command::Take parsed(auto &place, auto parse)
{
	return [&place, parse](const std::string &word) { place = parse(word); };
}

inline Command::Take whole(std::optional<uint64_t> &place)
{
	return [&place](const std::string &word) { place = parse_whole(word, INT64_MAX); };
}

inline Command::Take whole(uint32_t &place)
{
	return [&place](const std::string &word) {
		place = static_cast<uint32_t>(parse_whole(word, UINT32_MAX));
	};
}

inline Command::Take time_in_ms(std::optional<uint64_t> &place)
{
	return parsed(place, parse_time);
}

Command::Take milliseconds(auto &place)
{
	return parsed(place, parse_ms);
}

Command::Take in_lower_case(auto &place)
{
	return parsed(place, lower);
}

inline Command::Take listed(std::optional<Names> &place)
{
	return parsed(place, parse_list);
}

inline Command::Take onto(Names &list)
{
	return [&list](const std::string &word) { list.push_back(word); };
}

inline Command::Take under(const std::string &key, std::map<std::string, std::string> &table)
{
	return [key, &table](const std::string &word) { table[key] = word; };
}

} // namespace segmentd::cli
