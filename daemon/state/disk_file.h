// SPDX-License-Identifier: MIT
#pragma once

#include <atomic>
#include <thread>

#include "daemon/state/remembered_format.h"

namespace segmentd {

/* By panel. A file that is damaged costs a log line, and counts as empty. */
std::map<std::string, RememberedFile> load_remembered(const std::string &directory);

/* One panel's file on the disk. Each write has a thread of its own, so nobody waits for it. */
class DiskFile {
public:
	/* That thread calls `on_done`. */
	DiskFile(std::string directory, const std::string &panel, std::function<void()> on_done);

	/* Why nothing can be stored there; empty if it may be. */
	std::string obstacle();
	bool has_directory() const { return !directory_.empty(); }

	/* Only while it is not writing. An empty text removes the file. */
	void start_writing(std::string text);
	bool is_writing() const { return is_writing_; }
	/* Nothing until the write has ended. Then why it has failed; empty if it has not. */
	std::optional<std::string> take_outcome();
	void wait();

private:
	void write(const std::string &text) noexcept;

	const std::string directory_;
	const std::string path_;
	const std::function<void()> on_done_;
	bool has_been_usable_ = false;
	bool is_writing_ = false;
	/* The thread sets the failure, and then the flag. */
	std::string failure_;
	std::atomic<bool> is_done_ = false;
	std::jthread thread_;
};

} // namespace segmentd
