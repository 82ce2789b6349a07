// SPDX-License-Identifier: MIT
/* nlohmann::json, kept behind one file because it takes 260 MB to compile. */
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace segmentd::cli {

struct Json {
	using List = std::vector<Json>;
	using Members = std::vector<std::pair<std::string, Json>>;

	Json(bool flag) : value(flag) {}
	Json(std::integral auto number) : value(static_cast<int64_t>(number)) {}
	Json(std::string text) : value(std::move(text)) {}
	Json(const char *text) : value(std::string(text)) {}
	Json(Members members) : value(std::move(members)) {}

	template <typename Item>
	Json(const std::vector<Item> &items) : value(List(items.begin(), items.end()))
	{
	}

	template <typename Item>
	Json(const std::map<std::string, Item> &items) : value(Members(items.begin(), items.end()))
	{
	}

	/* On one line and in ASCII, so that no control character reaches a terminal. */
	std::string dump() const;

	std::variant<bool, int64_t, std::string, List, Members> value;
};

inline void append(Json::Members &members, const Json::Members &more)
{
	members.insert(members.end(), more.begin(), more.end());
}

} // namespace segmentd::cli
