// SPDX-License-Identifier: MIT
#include "backends/gpiod/gpio.h"

#include <cerrno>
#include <cstdlib>
#include <dirent.h>
#include <system_error>
#include <vector>

#include <fmt/core.h>

#include "backends/gpiod/library.h"

namespace segmentd {
namespace {

std::string last_error()
{
	return std::generic_category().message(errno);
}

class GpioPin final : public Pin {
public:
	GpioPin(std::unique_ptr<gpiod::Device> device, std::string name, bool read_back)
		: device_(std::move(device)), name_(std::move(name)), read_back_(read_back)
	{
	}

	void write(bool level) override
	{
		if (device_->set(level) < 0)
			throw PinError(fmt::format("cannot set {}: {}", name_, last_error()));
		/* The Pi 5's RP1 can bunch posted writes; a read flushes them. */
		if (read_back_)
			read();
	}

	bool read() override
	{
		const int level = device_->get();

		if (level < 0)
			throw PinError(fmt::format("cannot read {}: {}", name_, last_error()));
		return level;
	}

private:
	std::unique_ptr<gpiod::Device> device_;
	std::string name_;
	bool read_back_;
};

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

std::unique_ptr<gpiod::Device> find_by_label(const std::string &wanted)
{
	std::string others;

	for (const std::string &path : device_paths()) {
		auto device = gpiod::open_device(path);
		const std::string label = device ? device->label() : last_error();

		if (device && (wanted.empty() ? is_pi_header(label) : label == wanted))
			return device;
		others += fmt::format("{}{} ({})", others.empty() ? "" : ", ", path, label);
	}
	throw PinError(fmt::format("no GPIO chip is {}; found {}",
				   wanted.empty() ? "a Raspberry Pi header" : "labelled " + wanted,
				   others.empty() ? "none" : others));
}

std::unique_ptr<gpiod::Device> find_device(const std::string &gpiochip)
{
	if (!gpiochip.starts_with('/') && !gpiochip.starts_with("gpiochip"))
		return find_by_label(gpiochip);

	const std::string path = gpiochip.starts_with('/') ? gpiochip : "/dev/" + gpiochip;
	auto device = gpiod::open_device(path);

	if (!device)
		throw PinError(fmt::format("cannot open {}: {}", path, last_error()));
	return device;
}

} // namespace

std::string describe(const LineId &line)
{
	const unsigned *offset = std::get_if<unsigned>(&line);

	return offset ? std::to_string(*offset) : std::get<std::string>(line);
}

bool is_pi_header(const std::string &gpiochip)
{
	return gpiochip == "pinctrl-bcm2835" || gpiochip == "pinctrl-bcm2711" ||
	       gpiochip == "pinctrl-rp1";
}

std::unique_ptr<Pin> request_gpio(const std::string &gpiochip, const LineId &line, Role role,
				  bool read_back)
{
	auto device = find_device(gpiochip);
	const std::string name = fmt::format("line {} of {}", describe(line), device->label());
	const std::optional<unsigned> offset = std::holds_alternative<unsigned>(line)
						       ? std::get<unsigned>(line)
						       : device->find_line(describe(line));

	if (!offset || *offset >= device->line_count())
		throw PinError(fmt::format("there is no {}, which has {} lines", name,
					   device->line_count()));
	if (device->request(*offset, role == Role::data, role != Role::backlight))
		return std::make_unique<GpioPin>(std::move(device), name, read_back);
	if (errno != EBUSY)
		throw PinError(fmt::format("cannot claim {}: {}", name, last_error()));

	const std::string holder = device->holder(*offset);

	throw PinError(fmt::format("{} is busy: held by {}", name,
				   holder.empty() ? "the kernel" : holder));
}

} // namespace segmentd
