// SPDX-License-Identifier: MIT
#include "backends/kernel/line_driver.h"

#include <algorithm>
#include <array>
#include <endian.h>
#include <filesystem>
#include <fmt/format.h>
#include <fstream>
#include <vector>

#include "backends/kernel/node.h"
#include "protocol/fault.h"

namespace segmentd {
namespace {

using std::filesystem::path;

/* A property of the device tree. It is empty if there is none. */
std::vector<uint32_t> cells_of(const path &property)
{
	std::ifstream file(property, std::ios::binary);
	std::vector<uint32_t> cells;

	for (uint32_t cell = 0; file.read(reinterpret_cast<char *>(&cell), sizeof(cell));)
		cells.push_back(be32toh(cell));
	return cells;
}

/* How a device tree names this line, without its flags. Allwinner's has a bank of 32 first. */
std::vector<uint32_t> specifier_of(const std::string &gpiochip, unsigned offset)
{
	const path node = path(sysfs()) / "bus/gpio/devices" / gpiochip / "of_node";
	const std::vector<uint32_t> phandle = cells_of(node / "phandle");

	if (phandle.empty())
		return {};
	if (cells_of(node / "#gpio-cells") == std::vector<uint32_t>{3})
		return {phandle.front(), offset / 32, offset % 32};
	return {phandle.front(), offset};
}

bool names_line(const path &device, const std::vector<uint32_t> &specifier)
{
	std::error_code no_node;

	for (const auto &property :
	     std::filesystem::directory_iterator(device / "of_node", no_node)) {
		const bool is_of_lines =
			property.path().filename().string().find("gpio") != std::string::npos;
		const std::vector<uint32_t> cells =
			is_of_lines ? cells_of(property) : std::vector<uint32_t>();

		if (std::search(cells.begin(), cells.end(), specifier.begin(), specifier.end()) !=
		    cells.end())
			return true;
	}
	return false;
}

} // namespace

std::string describe_line_driver(const std::string &gpiochip, unsigned offset,
				 const std::string &label)
{
	const std::vector<uint32_t> specifier = specifier_of(gpiochip, offset);
	std::error_code unbound;

	for (const std::string bus : {"platform", "spi"}) {
		for (const auto &device : std::filesystem::directory_iterator(
			     sysfs() + "bus/" + bus + "/devices", unbound)) {
			const std::string name = device.path().filename();
			const std::string driver =
				read_symlink(device.path() / "driver", unbound).filename();

			if (!driver.empty() &&
			    (label == name || label == driver || names_line(device, specifier)))
				return fmt::format("{} ({} device {})", driver, bus, name);
		}
	}
	return "";
}

} // namespace segmentd
