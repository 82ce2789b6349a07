// SPDX-License-Identifier: MIT
#include "status/host.h"

#include <algorithm>
#include <arpa/inet.h>
#include <fcntl.h>
#include <filesystem>
#include <fnmatch.h>
#include <glob.h>
#include <ifaddrs.h>
#include <linux/if.h>
#include <mntent.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <system_error>
#include <unistd.h>

#include "lib/base/descriptor.h"
#include "lib/files/value.h"

namespace segmentd::status {
namespace {

constexpr size_t largest_status_file = 64 << 10;

std::string sysfs()
{
	const char *chosen = std::getenv("SEGMENTD_SYSFS");

	return std::string(chosen ? chosen : "/sys") + "/";
}

std::string line_or_nothing(const std::string &path)
{
	try {
		return first_line_of(read_small_text(path), path);
	} catch (const FileError &) {
		return "";
	}
}

enum class Excess { refused, dropped };

std::string read_bytes(const std::string &path, Excess excess)
{
	struct stat status = {};
	std::array<char, 4096> block;
	std::string bytes;

	/* Before it is opened, since opening a device can set it going. */
	if (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode))
		throw FileError(path, 0, "it is not a regular file");

	const Descriptor file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC),
			      "open");

	/* One byte more tells whether the first line is whole. */
	const off_t start = status.st_size - static_cast<off_t>(largest_status_file) - 1;

	if (excess == Excess::dropped && start > 0)
		lseek(file.get(), start, SEEK_SET);
	while (const ssize_t count = read(file.get(), block.data(), block.size())) {
		if (count < 0)
			throw std::system_error(errno, std::generic_category());
		bytes.append(block.data(), static_cast<size_t>(count));
		if (bytes.size() <= largest_status_file)
			continue;
		if (excess == Excess::refused)
			throw FileError(path, 0, "it is larger than 64 KiB");

		const size_t cut = bytes.size() - largest_status_file - 1;
		const size_t line_end = bytes.find('\n', cut);

		bytes.erase(0, (line_end == bytes.npos ? cut : line_end) + 1);
	}
	return bytes;
}

std::string read_as_text(const std::string &path, Excess excess)
{
	try {
		return decode_text(read_bytes(path, excess), path);
	} catch (const std::system_error &error) {
		throw FileError(path, 0, "cannot read it: " + error.code().message());
	}
}

struct Sensor {
	std::string folder_name;
	std::string name;
	std::string path;
};

std::vector<Sensor> sensors()
{
	std::vector<Sensor> found;
	const auto add = [&](const char *folders, const char *name, const char *value) {
		for (const std::string &folder : paths_matching(sysfs() + folders))
			found.push_back({folder.substr(folder.rfind('/') + 1),
					 lower(line_or_nothing(folder + name)), folder + value});
	};

	add("class/thermal/thermal_zone*", "/type", "/temp");
	add("class/hwmon/hwmon*", "/name", "/temp1_input");
	return found;
}

/* Calls `visit` for each address of each such interface, until it returns true. */
template <typename Visit>
bool any_interface(const std::string &pattern, Visit visit)
{
	ifaddrs *first = nullptr;

	if (getifaddrs(&first) != 0)
		return false;

	const std::unique_ptr<ifaddrs, void (*)(ifaddrs *)> owner(first, freeifaddrs);

	for (const ifaddrs *entry = first; entry; entry = entry->ifa_next)
		if (fnmatch(pattern.c_str(), entry->ifa_name, 0) == 0 && visit(*entry))
			return true;
	return false;
}

bool lies_in(const std::string &path, const std::string &folder)
{
	return (path + "/").starts_with(folder + "/");
}

/* The folders of a table such as fstab, without a final slash. */
Names mount_points(const char *table)
{
	const std::unique_ptr<FILE, int (*)(FILE *)> file(setmntent(table, "re"), endmntent);
	Names folders;

	while (const mntent *entry = file ? getmntent(file.get()) : nullptr) {
		const std::string folder = entry->mnt_dir;

		if (folder.starts_with('/') && std::string_view(entry->mnt_type) != "autofs")
			folders.push_back(folder.substr(0, folder.find_last_not_of('/') + 1));
	}
	return folders;
}

/* A folder with nothing mounted on it would give the figures of the disk below. */
void require_mounted(const std::string &path)
{
	const char *fstab = std::getenv("SEGMENTD_FSTAB");

	for (const std::string &folder : mount_points(fstab ? fstab : "/etc/fstab"))
		if (!folder.empty() && lies_in(path, folder) &&
		    !std::ranges::count(mount_points("/proc/self/mounts"), folder))
			throw FileError(folder, 0, "it is not mounted");
}

} // namespace

bool is_hidden_from_service(const std::string &path)
{
	const std::string plain = std::filesystem::path(path).lexically_normal();

	return lies_in(plain, "/home") || lies_in(plain, "/root") || lies_in(plain, "/run/user");
}

unsigned percent_in_use(const std::string &path)
{
	struct statvfs disk = {};
	std::error_code error;

	if (statvfs(path.c_str(), &disk) != 0)
		throw FileError(path, 0,
				"cannot read it: " + std::generic_category().message(errno));

	const std::string real_path = std::filesystem::canonical(path, error);
	const uint64_t used = disk.f_blocks - disk.f_bfree;
	/* What is reserved for root does not count. */
	const uint64_t size = used + disk.f_bavail;

	require_mounted(real_path);
	if (is_hidden_from_service(real_path))
		throw FileError(path, 0, "it leads to a home folder, which is hidden");
	if (size == 0)
		throw FileError(path, 0, "its file system has no size");
	return static_cast<unsigned>((used * 100 + size - 1) / size);
}

Names paths_matching(const std::string &pattern)
{
	glob_t found{};
	const std::unique_ptr<glob_t, void (*)(glob_t *)> owner(&found, globfree);

	if (glob(pattern.c_str(), 0, nullptr, &found) != 0)
		return {};
	return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

std::string read_small_text(const std::string &path)
{
	return read_as_text(path, Excess::refused);
}

std::string read_end_of_text(const std::string &path)
{
	return read_as_text(path, Excess::dropped);
}

std::string first_line_of(const std::string &text, const std::string &path)
{
	std::string line = text.substr(0, text.find('\n'));

	std::ranges::replace(line, '\t', ' ');
	if (printable(line) != line)
		throw FileError(path, 1, "it is not text");
	return trimmed(line);
}

std::string traffic_of(const std::string &device)
{
	const std::string interface = sysfs() + "class/net/" + device + "/statistics/";

	return line_or_nothing(sysfs() + "class/block/" + device + "/stat") + " " +
	       line_or_nothing(interface + "rx_packets") + " " +
	       line_or_nothing(interface + "tx_packets");
}

bool has_device(const std::string &pattern, const std::string &holds)
{
	return std::ranges::any_of(paths_matching(sysfs() + pattern), [&](const std::string &path) {
		return holds.empty() || line_or_nothing(path) == holds;
	});
}

std::optional<double> read_temperature(const std::string &sensor)
{
	/* The likeliest first. On most boards, zone 0 is the processor's. */
	static const Names processors = {"*cpu*",   "x86_pkg_temp", "coretemp",
					 "k10temp", "soc*",	    "thermal_zone0"};
	const Names patterns = lower(sensor) == "cpu" ? processors : Names{lower(sensor)};
	const std::vector<Sensor> all = sensors();

	for (const std::string &pattern : patterns) {
		for (const auto &[folder_name, name, path] : all) {
			if (fnmatch(pattern.c_str(), name.c_str(), 0) != 0 &&
			    pattern != folder_name)
				continue;
			if (const auto millidegrees = parse_integer(line_or_nothing(path)))
				return static_cast<double>(*millidegrees) / 1000;
		}
	}
	return std::nullopt;
}

bool has_carrier(const std::string &interfaces)
{
	return any_interface(interfaces,
			     [](const ifaddrs &entry) { return entry.ifa_flags & IFF_LOWER_UP; });
}

std::optional<std::string> ipv4_address(const std::string &interfaces)
{
	std::array<char, INET_ADDRSTRLEN> text{};
	const auto format = [&](const ifaddrs &entry) {
		/* Nobody means 127.0.0.1 by a pattern. */
		if ((entry.ifa_flags & IFF_LOOPBACK) && interfaces != entry.ifa_name)
			return false;
		return entry.ifa_addr && entry.ifa_addr->sa_family == AF_INET &&
		       inet_ntop(AF_INET,
				 &reinterpret_cast<const sockaddr_in *>(entry.ifa_addr)->sin_addr,
				 text.data(), text.size());
	};

	return any_interface(interfaces, format) ? std::optional(text.data()) : std::nullopt;
}

} // namespace segmentd::status
