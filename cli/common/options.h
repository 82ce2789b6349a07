// SPDX-License-Identifier: MIT
/* Ways to store the value of an option. */
#pragma once

#include "cli/common/words.h"

namespace segmentd::cli {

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

inline Command::Take seconds(double &place)
{
	return [&place](const std::string &word) { place = parse_seconds(word); };
}

inline Command::Take time_in_ms(std::optional<uint64_t> &place)
{
	return [&place](const std::string &word) { place = parse_time(word); };
}

Command::Take milliseconds(auto &place)
{
	return [&place](const std::string &word) { place = parse_ms(word); };
}

Command::Take in_lower_case(auto &place)
{
	return [&place](const std::string &word) { place = lower(word); };
}

inline Command::Take listed(std::optional<Names> &place)
{
	return [&place](const std::string &word) { place = parse_list(word); };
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
