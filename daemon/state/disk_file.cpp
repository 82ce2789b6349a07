// SPDX-License-Identifier: MIT
#include "daemon/state/disk_file.h"

#include <filesystem>
#include <unistd.h>

#include "daemon/state/state_files.h"
#include "lib/base/log.h"

namespace segmentd {

constexpr const char *remembered_suffix = ".remembered";
/* A file that could not be read again is not written. */
constexpr size_t largest_remembered = 4 << 20;

std::map<std::string, RememberedFile> load_remembered(const std::string &directory)
{
	std::map<std::string, RememberedFile> found;
	std::error_code no_directory;

	for (const auto &entry : std::filesystem::directory_iterator(directory, no_directory)) {
		const std::string path = entry.path();
		const std::string panel = entry.path().stem();

		if (entry.path().extension() != remembered_suffix || !is_name(panel))
			continue;

		RememberedFile &file = found[panel];
		const std::string failure = failure_of([&] {
			file = parse_remembered_file(read_text_file(path, largest_remembered),
						     path);
		});

		if (!failure.empty())
			log::warning("{}: ignoring what it has remembered: {}", panel, failure);
	}
	return found;
}

static std::string obstacle_in(const std::string &directory)
{
	if (directory.empty())
		return "nothing can be remembered, since STATE_DIRECTORY is not set";
	if (access((directory + "/.").c_str(), W_OK) == 0)
		return "";

	const std::string cause = std::generic_category().message(errno);

	return fmt::format("nothing can be remembered in {}: {}", printable(directory), cause);
}

DiskFile::DiskFile(std::string directory, const std::string &panel, std::function<void()> on_done)
	: directory_(std::move(directory)), path_(directory_ + "/" + panel + remembered_suffix),
	  on_done_(std::move(on_done)), has_been_usable_(obstacle_in(directory_).empty())
{
}

/* Once the folder has been usable, only a write finds out that it no longer is. */
std::string DiskFile::obstacle()
{
	std::string obstacle = has_been_usable_ ? "" : obstacle_in(directory_);

	has_been_usable_ = obstacle.empty();
	return obstacle;
}

void DiskFile::write(const std::string &text) noexcept
{
	try {
		failure_ = obstacle_in(directory_);
		if (text.size() > largest_remembered)
			failure_ = "the remembered layers take more than 4 MiB, which is the limit";
		else if (text.empty() && !failure_.empty() && access(path_.c_str(), F_OK) != 0)
			failure_.clear();
		else if (failure_.empty() && text.empty())
			remove_file_from_disk(path_);
		else if (failure_.empty())
			replace_file_on_disk(path_, text);
	} catch (const std::system_error &error) {
		failure_ = error.what();
	} catch (const std::bad_alloc &) {
		failure_ = "out of memory";
	}
	is_done_ = true;
	on_done_();
}

void DiskFile::start_writing(std::string text)
{
	is_done_ = false;
	try {
		thread_ = std::jthread([this, text = std::move(text)] { write(text); });
	} catch (const std::system_error &error) {
		failure_ = fmt::format("cannot start a thread to write {}: {}", printable(path_),
				       error.what());
		is_done_ = true;
		on_done_();
	}
	is_writing_ = true;
}

void DiskFile::wait()
{
	if (thread_.joinable())
		thread_.join();
}

std::optional<std::string> DiskFile::take_outcome()
{
	if (!is_writing_ || !is_done_)
		return std::nullopt;
	wait();
	is_writing_ = false;
	return failure_;
}

} // namespace segmentd
