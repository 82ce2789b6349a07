// SPDX-License-Identifier: MIT
#include "cli/common/json.h"

#include <nlohmann/json.hpp>

namespace segmentd::cli {

static nlohmann::ordered_json convert(const Json &json)
{
	if (const auto *items = std::get_if<Json::List>(&json.value)) {
		auto list = nlohmann::ordered_json::array();

		for (const Json &item : *items)
			list.push_back(convert(item));
		return list;
	}
	if (const auto *members = std::get_if<Json::Members>(&json.value)) {
		auto object = nlohmann::ordered_json::object();

		for (const auto &[name, member] : *members)
			object[name] = convert(member);
		return object;
	}
	if (const auto *text = std::get_if<std::string>(&json.value))
		return *text;
	if (const auto *flag = std::get_if<bool>(&json.value))
		return *flag;
	return std::get<int64_t>(json.value);
}

std::string Json::dump() const
{
	return convert(*this).dump(-1, ' ', true, nlohmann::ordered_json::error_handler_t::replace);
}

} // namespace segmentd::cli
