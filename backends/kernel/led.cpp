// SPDX-License-Identifier: MIT
#include "backends/kernel/led.h"

#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/format.h>

#include "backends/errors.h"
#include "backends/kernel/node.h"

namespace segmentd {
namespace {

class KernelLed final : public Pin {
public:
	explicit KernelLed(std::string path)
		: path_(std::move(path)), fd_(open(path_.c_str(), O_WRONLY | O_CLOEXEC))
	{
		if (fd_ < 0)
			fail("open", errno);
		std::ifstream(std::filesystem::path(path_).replace_filename("max_brightness")) >>
			full_;
	}

	KernelLed(const KernelLed &) = delete;
	KernelLed &operator=(const KernelLed &) = delete;
	~KernelLed() override { close(fd_); }

	/* It fails if the LED has gone, or another has taken its name. */
	bool read() override
	{
		struct stat named = {};
		struct stat opened = {};

		if (stat(path_.c_str(), &named) != 0 || fstat(fd_, &opened) != 0)
			fail("find", errno);
		if (named.st_ino != opened.st_ino)
			fail("find", ENODEV);
		return lit_;
	}

	void write(bool level) override
	{
		const std::string brightness = fmt::format("{}\n", level ? full_ : 0);

		if (pwrite(fd_, brightness.data(), brightness.size(), 0) < 0)
			fail("write to", errno);
		lit_ = level;
	}

private:
	[[noreturn]] void fail(const char *what, int error) const
	{
		const std::string cause = fmt::format("cannot {} {}: {}", what, path_,
						      std::generic_category().message(error));

		if (error == EACCES || error == EPERM || error == EROFS)
			throw PinError(
				FaultCode::node_denied,
				cause + "; \"systemctl reload segmentd\" grants the LEDs that "
					"the configuration names");
		throw PinError(code_of(error, FaultCode::no_led, FaultCode::node_denied), cause);
	}

	const std::string path_;
	const int fd_;
	unsigned full_ = 1;
	bool lit_ = false;
};

} // namespace

std::string led_path(const std::string &name)
{
	return sysfs() + "class/leds/" + name + "/brightness";
}

static bool has_trigger(const std::string &name)
{
	std::string triggers;

	std::getline(
		std::ifstream(std::filesystem::path(led_path(name)).replace_filename("trigger")),
		triggers);
	return triggers.find("[none]") == std::string::npos;
}

std::unique_ptr<Pin> open_kernel_led(const std::string &name, bool lit)
{
	auto led = std::make_unique<KernelLed>(led_path(name));

	/* A brightness of 0 also ends the LED's trigger, such as a heartbeat. */
	if (!lit || has_trigger(name))
		led->write(false);
	if (lit)
		led->write(true);
	return led;
}

} // namespace segmentd
