// SPDX-License-Identifier: MIT
#include "backends/gpiod/find_chip.h"

#include <cstdlib>
#include <dirent.h>
#include <filesystem>
#include <map>
#include <system_error>
#include <vector>

#include <fmt/format.h>

#include "backends/errors.h"
#include "backends/gpiod/pi_header.h"

namespace segmentd::gpiod {
namespace {

std::vector<std::string> device_paths()
{
	const auto is_gpiochip = [](const dirent *entry) -> int {
		return std::string_view(entry->d_name).starts_with("gpiochip");
	};
	dirent **entries = nullptr;
	const int count = scandir("/dev", &entries, is_gpiochip, versionsort);
	std::vector<std::string> paths;

	for (int i = 0; i < count; i++) {
		paths.push_back(std::string("/dev/") + entries[i]->d_name);
		std::free(entries[i]);
	}
	std::free(static_cast<void *>(entries));
	return paths;
}

std::filesystem::path resolved(const std::string &path)
{
	const std::unique_ptr<char, void (*)(void *)> real(realpath(path.c_str(), nullptr),
							   std::free);

	return real ? real.get() : path.substr(0, path.find_last_not_of('/') + 1);
}

std::filesystem::path sysfs_path(Device &device)
{
	return resolved("/sys/bus/gpio/devices/" + device.name());
}

bool is_meant(Device &device, const std::string &wanted)
{
	if (!wanted.starts_with("/sys/"))
		return wanted.empty() ? pi::is_header(device.label()) : device.label() == wanted;

	const std::filesystem::path own = sysfs_path(device);

	return resolved(wanted) == own || resolved(wanted) == own.parent_path();
}

std::unique_ptr<Device> search(const std::string &wanted)
{
	const std::string what = wanted.empty()		   ? "a Raspberry Pi header"
				 : wanted.starts_with('/') ? "at " + wanted
							   : "labelled " + wanted;
	/* By name, so that a link to a chip is not a second one. */
	std::map<std::string, std::unique_ptr<Device>> found;
	std::string list;
	int error = ENOENT;

	for (const std::string &path : device_paths()) {
		auto device = open_device(path);

		if (!device && (errno == EACCES || errno == EPERM || errno == EMFILE))
			error = errno;
		list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", path,
				    device ? device->label() : last_error());
		if (device && is_meant(*device, wanted))
			found[device->name()].swap(device);
	}
	if (found.empty())
		throw PinError(code_of(error, FaultCode::no_gpio_chip, FaultCode::gpio_denied),
			       fmt::format("no GPIO chip is {}; found {}", what,
					   list.empty() ? "none" : list));
	if (found.size() == 1)
		return std::move(found.begin()->second);
	list.clear();
	for (const auto &[name, device] : found)
		list += fmt::format("{}{} at {}", list.empty() ? "" : ", ", name,
				    sysfs_path(*device).parent_path().string());
	throw PinError(
		FaultCode::several_gpio_chips,
		fmt::format("several GPIO chips are {}: {}; set \"gpiochip\" to the path of one",
			    what, list));
}

} // namespace

std::string last_error()
{
	return std::generic_category().message(errno);
}

std::unique_ptr<Device> find_device(const std::string &gpiochip)
{
	if (gpiochip.starts_with("/sys/") ||
	    (!gpiochip.starts_with('/') && !gpiochip.starts_with("gpiochip")))
		return search(gpiochip);

	const std::string path = gpiochip.starts_with('/') ? gpiochip : "/dev/" + gpiochip;
	auto device = open_device(path);
	const int error = errno;

	if (!device)
		throw PinError(code_of(error, FaultCode::no_gpio_chip, FaultCode::gpio_denied),
			       fmt::format("cannot open {}: {}", path, last_error()));
	return device;
}

} // namespace segmentd::gpiod
