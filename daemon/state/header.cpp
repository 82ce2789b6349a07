// SPDX-License-Identifier: MIT
#include "daemon/state/header.h"

#include <fmt/format.h>

namespace segmentd {

/* A file's first line, with the FNV-1a hash of all the others. */
static std::string checksum_line(std::string_view rest)
{
	uint64_t hash = 0xcbf29ce484222325;

	for (const char byte : rest)
		hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
	return fmt::format("checksum = '{:016x}'\n", hash);
}

std::string with_checksum(const std::string &text)
{
	return checksum_line(text) + text;
}

unsigned read_version(const Settings &settings, unsigned newest)
{
	const Value &version = settings.require("version");

	if (version.integer() < 1 || version.integer() > newest)
		version.fail(fmt::format("this is not version 1 to {} of the format", newest));
	return version.number(1, newest);
}

void require_checksum(std::string_view text, const Settings &settings)
{
	if (!settings.find("checksum") ||
	    !text.starts_with(checksum_line(text.substr(text.find('\n') + 1))))
		settings.require("version").fail("the file is damaged: its checksum is wrong");
}

} // namespace segmentd
