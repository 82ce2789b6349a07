// SPDX-License-Identifier: MIT
/*
 * Puts GpioUapi where libgpiod expects the kernel. The library also checks that a node is a
 * character device with a sysfs entry, so /dev/null plays that part.
 */
#include <algorithm>
#include <cstdarg>
#include <cstring>
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/rig/gpio_uapi.h"

namespace {

using segmentd::test::GpioUapi;

/* Never freed: its thread runs until the process ends. */
GpioUapi *kernel;

[[gnu::constructor]] void start()
{
	kernel = new GpioUapi;
}

/* Each caller looks its function up once, or the benchmark would measure dlsym(). */
#define REAL(result, name, ...)                                                                    \
	[](auto... arguments) {                                                                    \
		static void *const function = dlsym(RTLD_NEXT, name);                              \
		return reinterpret_cast<result (*)(decltype(arguments)...)>(function)(             \
			arguments...);                                                             \
	}(__VA_ARGS__)

bool refuses(const char *what)
{
	return kernel && kernel->refuses(what);
}

std::optional<unsigned> chip_at(std::string_view path)
{
	if (kernel && path.starts_with("/dev/gpiochip"))
		for (const unsigned number : kernel->chip_numbers())
			if (path == "/dev/gpiochip" + std::to_string(number))
				return number;
	return std::nullopt;
}

bool in_sysfs(std::string_view path)
{
	return path.starts_with("/sys/bus/gpio/devices/");
}

const char *node(const char *path)
{
	if (chip_at(path) || in_sysfs(path))
		return "/dev/null";
	/* The machine's own GPIO chips are out of reach. */
	return std::string_view(path).starts_with("/dev/gpiochip") ? "" : path;
}

/* The machine's own buses are out of reach too. A file beside the socket takes a node's locks. */
int open_bus(const char *path)
{
	const char *socket = std::getenv("RIG_SOCKET");
	const std::string file =
		std::string(socket ? socket : "") + "-" + (std::strrchr(path, '/') + 1);

	errno = kernel->buses().refusal(path);

	const int fd =
		errno ? -1 : REAL(int, "open64", file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);

	if (fd >= 0)
		kernel->buses().opened(fd, path);
	return fd;
}

int open_node(const char *path, int flags, unsigned mode)
{
	if (refuses(path))
		return -1;
	if (const char *model = std::getenv("RIG_MODEL");
	    model && std::string_view(path).ends_with("/base/model"))
		path = model;
	if (kernel && segmentd::test::BusUapi::is_node(path))
		return open_bus(path);
	if (in_sysfs(path)) {
		const int fd = memfd_create("dev", MFD_CLOEXEC);

		return pwrite(fd, "1:3\n", 4, 0) == 4 ? fd : -1;
	}

	const int fd = REAL(int, "open64", node(path), flags, mode);

	if (const auto chip = chip_at(path); chip && fd >= 0)
		kernel->opened(fd, *chip);
	return fd;
}

char *resolve(const char *path, char *result)
{
	if (!result && std::string_view(path) == "/sys/dev/char/1:3/subsystem")
		return strdup("/sys/bus/gpio");
	if (const std::string name = std::strrchr(path, '/') ? std::strrchr(path, '/') : "";
	    !result && in_sysfs(path))
		return strdup(("/sys/devices/platform/bank" + name.substr(name.size() - 1) +
			       ".gpio" + name)
				      .c_str());
	return REAL(char *, "realpath", path, result);
}

int list(const char *path, dirent ***entries, void *filter, void *order)
{
	if (std::string_view(path) != "/dev")
		return REAL(int, "scandir64", path, entries, filter, order);

	const std::vector<unsigned> numbers = kernel->chip_numbers();
	int count = 0;

	*entries = static_cast<dirent **>(calloc(numbers.size() + 1, sizeof(void *)));
	for (const unsigned number : numbers) {
		dirent *entry = (*entries)[count++] =
			static_cast<dirent *>(calloc(1, sizeof(dirent)));

		("gpiochip" + std::to_string(number)).copy(entry->d_name, sizeof(entry->d_name));
	}
	return count;
}

int control(int fd, unsigned long request, void *argument)
{
	/* The kernel takes the low 32 bits, and libgpiod 2 counts on that. */
	request = static_cast<uint32_t>(request);

	std::optional<int> error = kernel ? kernel->ioctl(fd, request, argument) : std::nullopt;

	if (kernel && !error)
		error = kernel->buses().ioctl(fd, request, argument);
	if (!error)
		return REAL(int, "ioctl", fd, request, argument);
	errno = *error;
	return *error ? -1 : 0;
}

int release(int fd)
{
	if (kernel) {
		kernel->closed(fd);
		kernel->buses().closed(fd);
	}
	return REAL(int, "close", fd);
}

} // namespace

/* Under assembler names, which keeps them clear of the C library's own declarations. */
#define REPLACE(symbol, type, parameters, body)                                                    \
	extern "C" type replaced_##symbol parameters __asm__(#symbol);                             \
	type replaced_##symbol parameters                                                          \
	{                                                                                          \
		return body;                                                                       \
	}

REPLACE(open, int, (const char *path, int flags, unsigned mode), open_node(path, flags, mode))
REPLACE(open64, int, (const char *path, int flags, unsigned mode), open_node(path, flags, mode))
REPLACE(stat, int, (const char *path, void *status), REAL(int, "stat", node(path), status))
REPLACE(stat64, int, (const char *path, void *status), REAL(int, "stat64", node(path), status))
REPLACE(lstat, int, (const char *path, void *status), REAL(int, "lstat", node(path), status))
REPLACE(lstat64, int, (const char *path, void *status), REAL(int, "lstat64", node(path), status))
REPLACE(access, int, (const char *path, int mode), REAL(int, "access", node(path), mode))
REPLACE(realpath, char *, (const char *path, char *result), resolve(path, result))
REPLACE(scandir64, int, (const char *path, dirent ***all, void *filter, void *order),
	list(path, all, filter, order))
REPLACE(ioctl, int, (int fd, unsigned long request, void *argument), control(fd, request, argument))
REPLACE(close, int, (int fd), release(fd))

/* The other things that a process can run out of. */
REPLACE(eventfd, int, (unsigned count, int flags),
	refuses("an eventfd") ? -1 : REAL(int, "eventfd", count, flags))
REPLACE(timerfd_create, int, (int clock, int flags),
	refuses("a timerfd") ? -1 : REAL(int, "timerfd_create", clock, flags))
REPLACE(signalfd, int, (int fd, const void *set, int flags),
	refuses("a signalfd") ? -1 : REAL(int, "signalfd", fd, set, flags))
REPLACE(socket, int, (int domain, int type, int protocol),
	refuses("a socket") ? -1 : REAL(int, "socket", domain, type, protocol))
REPLACE(renameat2, int, (int from, const char *old, int to, const char *name, unsigned flags),
	refuses("a rename") ? -1 : REAL(int, "renameat2", from, old, to, name, flags))
REPLACE(pthread_create, int, (void *thread, void *attributes, void *start, void *argument),
	refuses("a thread") ? EAGAIN
			    : REAL(int, "pthread_create", thread, attributes, start, argument))
