// SPDX-License-Identifier: MIT
#include "cli/common/output.h"

#include <cstdio>
#include <system_error>

namespace segmentd::cli {

void print_line(const std::string &line)
{
	if (std::puts(line.c_str()) < 0 || std::fflush(stdout) != 0)
		throw std::system_error(errno, std::generic_category(), "cannot write the output");
}

void print_object(Json::Members members)
{
	print_line(Json(std::move(members)).dump());
}

void print_list(const Json::List &items)
{
	print_line(Json(items).dump());
}

void print_key(const HeardKey &heard, const std::string &panel, bool as_json)
{
	if (as_json)
		print_object({{"panel", panel},
			      {"key", heard.key},
			      {"action", heard.action},
			      {"cancelled", heard.cancelled},
			      {"monotonic_usec", heard.usec}});
	else
		print_line(heard.key + " " + heard.action);
}

} // namespace segmentd::cli
