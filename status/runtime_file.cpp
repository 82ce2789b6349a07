// SPDX-License-Identifier: MIT
#include "status/runtime_file.h"

#include <system_error>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/files/toml.h"

namespace segmentd::status {

constexpr Duration retry_period = 2s;

void RuntimeFile::load(const std::function<void(const Value &)> &read) const
{
	try {
		if (access(path_.c_str(), F_OK) == 0)
			read(read_toml(path_));
	} catch (const FileError &error) {
		log::warning("{}", error.what());
	}
}

void RuntimeFile::save(const std::string &text)
{
	if (path_.empty())
		return;
	try {
		if (!text.empty())
			replace_file(path_, text);
		else if (unlink(path_.c_str()) != 0 && errno != ENOENT)
			throw std::system_error(errno, std::generic_category(),
						"cannot remove " + printable(path_));
		unsaved_.reset();
	} catch (const std::system_error &error) {
		if (!unsaved_)
			log::warning("{}", error.what());
		unsaved_ = text;
		/* An old answer in it would hide a new alert after a restart. */
		unlink(path_.c_str());
	}
}

Time RuntimeFile::retry(Time now)
{
	if (unsaved_ && now >= next_try_) {
		save(std::string(*unsaved_));
		next_try_ = now + retry_period;
	}
	return unsaved_ ? next_try_ : never;
}

} // namespace segmentd::status
