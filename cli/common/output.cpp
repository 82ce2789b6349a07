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

} // namespace segmentd::cli
