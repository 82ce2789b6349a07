// SPDX-License-Identifier: MIT
/*
 * A disk that is slow, fails or loses its power, for LD_PRELOAD. tests/integration/disk.py writes
 * its plan into the folder $DISK_RIG, and reads its journal there.
 */
#include <algorithm>
#include <csignal>
#include <dlfcn.h>
#include <filesystem>
#include <fstream>
#include <thread>
#include <unistd.h>

namespace {

namespace fs = std::filesystem;

template <typename... Arguments>
long call_real(const char *name, Arguments... arguments)
{
	return reinterpret_cast<long (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

fs::path folder(const char *variable)
{
	const char *path = getenv(variable);

	return path ? path : "/nowhere";
}

fs::path path_of(int fd)
{
	std::error_code closed;

	return fs::read_symlink("/proc/self/fd/" + std::to_string(fd), closed);
}

long steps_so_far()
{
	std::ifstream journal(folder("DISK_RIG") / "journal");

	return std::count(std::istreambuf_iterator<char>(journal), {}, '\n');
}

/* Returns false if the step is to fail. */
bool follow_plan(const std::string &step)
{
	for (;; std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
		std::string verb;
		std::string word;

		std::ifstream(folder("DISK_RIG") / "plan") >> verb >> word;
		if (verb == "cut" && steps_so_far() >= std::stol(word))
			kill(getpid(), SIGKILL);
		if (verb == "slow" && step == "fsync")
			std::this_thread::sleep_for(std::chrono::milliseconds(std::stol(word)));
		if (verb != "hang")
			return verb != "fail" || word != step;
	}
}

int no_space()
{
	errno = ENOSPC;
	return -1;
}

/* The journal has each step that was begun, since a cut may come before it is noted. */
bool begin_step(const std::string &step, const fs::path &path, const std::string &detail = "")
{
	const bool is_folder = path == folder("STATE_DIRECTORY");

	if (!is_folder && path.parent_path() != folder("STATE_DIRECTORY"))
		return true;
	if (!follow_plan(step))
		return false;

	const std::string name = is_folder ? "." : path.filename().string();
	const std::string blob = "blob" + std::to_string(steps_so_far());

	if (step == "write") {
		fs::remove(folder("DISK_RIG") / blob);
		fs::create_hard_link(path, folder("DISK_RIG") / blob);
	}
	std::ofstream(folder("DISK_RIG") / "journal", std::ios::app)
		<< step + " " + name + " " + (step == "write" ? blob : detail) + "\n";
	return true;
}

} // namespace

extern "C" {

ssize_t write(int fd, const void *data, size_t size)
{
	const fs::path path = path_of(fd);
	const bool is_run_full = path.extension() == ".new" &&
				 path.parent_path() == folder("RUNTIME_DIRECTORY") &&
				 fs::exists(folder("DISK_RIG") / "run-is-full");

	if (is_run_full || !begin_step("write", path))
		return no_space();
	return call_real("write", fd, data, size);
}

int fsync(int fd)
{
	/* The journal stands in for the real one. */
	return begin_step("fsync", path_of(fd)) ? 0 : no_space();
}

int renameat2(int from_at, const char *from, int to_at, const char *to, unsigned flags) noexcept
{
	if (!begin_step("rename", from, fs::path(to).filename()))
		return no_space();
	return static_cast<int>(call_real("renameat2", from_at, from, to_at, to, flags));
}

int unlink(const char *path) noexcept
{
	return begin_step("unlink", path) ? static_cast<int>(call_real("unlink", path))
					  : no_space();
}
}
