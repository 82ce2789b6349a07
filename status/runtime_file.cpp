// SPDX-License-Identifier: MIT
#include "status/runtime_file.h"

#include <system_error>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/files/toml.h"

namespace segmentd::status {

std::string runtime_path(const std::string &directory, const std::string &name)
{
	return directory.empty() ? "" : directory + "/" + name;
}

void load_runtime_file(const std::string &path, const std::function<void(const Value &)> &read)
{
	try {
		if (access(path.c_str(), F_OK) == 0)
			read(read_toml(path));
	} catch (const FileError &error) {
		log::warning("{}", error.what());
	}
}

void save_runtime_file(const std::string &path, const std::string &text)
{
	try {
		if (!text.empty() && !path.empty())
			replace_file(path, text);
		else
			unlink(path.c_str());
	} catch (const std::system_error &error) {
		log::warning("{}", error.what());
	}
}

} // namespace segmentd::status
