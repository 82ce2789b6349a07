// SPDX-License-Identifier: MIT
#include "backends/kernel/evdev.h"

#include <algorithm>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <unistd.h>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <libevdev/libevdev.h>

#include "backends/errors.h"

namespace segmentd {
namespace {

namespace fs = std::filesystem;

constexpr const char *input_class = "/sys/class/input";

std::string name_of(const fs::path &node)
{
	std::string name;

	std::getline(std::ifstream(input_class / node.filename() / "device/name"), name);
	return name;
}

std::string find_by_name(const std::string &name)
{
	std::vector<std::string> found;
	std::error_code ignored;

	for (const auto &entry : fs::directory_iterator(input_class, ignored))
		if (const std::string node = entry.path().filename();
		    node.starts_with("event") && name_of(node) == name)
			found.push_back("/dev/input/" + node);
	std::ranges::sort(found);
	if (found.empty())
		throw PinError(FaultCode::no_input,
			       fmt::format("no input device is called \"{}\"; "
					   "/proc/bus/input/devices lists them",
					   name));
	if (found.size() > 1)
		throw PinError(FaultCode::no_input,
			       fmt::format("several input devices are called \"{}\": {}; give the "
					   "path of one, from /dev/input/by-path",
					   name, fmt::join(found, ", ")));
	return found.front();
}

class Evdev final : public InputNode {
public:
	Evdev(std::string path, bool for_writing)
		: path_(std::move(path)),
		  fd_(open(path_.c_str(),
			   (for_writing ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_CLOEXEC))
	{
		if (fd_ < 0 && (errno == EACCES || errno == EPERM))
			throw PinError(
				FaultCode::node_denied,
				fmt::format("cannot open {}: {}; \"systemctl reload segmentd\" "
					    "grants the nodes that the configuration names",
					    path_, std::generic_category().message(errno)));
		if (fd_ < 0)
			fail("open", errno);
		if (const int error = -libevdev_new_from_fd(fd_, &device_)) {
			close(fd_);
			fail("use", error);
		}
		libevdev_set_clock_id(device_, CLOCK_MONOTONIC);
	}

	Evdev(const Evdev &) = delete;
	Evdev &operator=(const Evdev &) = delete;

	~Evdev() override
	{
		libevdev_free(device_);
		close(fd_);
	}

	int descriptor() const override { return fd_; }
	bool has(unsigned type, unsigned code) const override
	{
		return libevdev_has_event_code(device_, type, code);
	}
	bool is_down(unsigned type, unsigned code) const override
	{
		return libevdev_get_event_value(device_, type, code);
	}

	std::vector<InputEvent> events() override
	{
		std::vector<InputEvent> all;
		unsigned mode = LIBEVDEV_READ_FLAG_NORMAL;

		for (input_event event{};;) {
			const int status = libevdev_next_event(device_, mode, &event);

			if (status == -EAGAIN && mode == LIBEVDEV_READ_FLAG_NORMAL)
				return all;
			if (status < 0 && status != -EAGAIN)
				fail("read", -status);
			/* After an overflow, the library makes up the events that lead to the true
			 * state. */
			mode = status == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC
								   : LIBEVDEV_READ_FLAG_NORMAL;
			if (status >= 0)
				all.push_back({event.type, event.code, event.value,
					       Time(event.input_event_sec * 1s +
						    event.input_event_usec * 1us)});
		}
	}

	void send(const InputEvent &event) override
	{
		input_event raw{};

		raw.type = static_cast<uint16_t>(event.type);
		raw.code = static_cast<uint16_t>(event.code);
		raw.value = event.value;
		if (write(fd_, &raw, sizeof(raw)) < 0)
			fail("write to", errno);
	}

	void grab() override
	{
		const int error = -libevdev_grab(device_, LIBEVDEV_GRAB);

		if (error == EBUSY)
			throw PinError(FaultCode::line_busy,
				       path_ + " is busy: another program or panel has grabbed it");
		if (error)
			fail("grab", error);
	}

private:
	[[noreturn]] void fail(const char *what, int error) const
	{
		throw PinError(code_of(error, FaultCode::no_input, FaultCode::node_denied),
			       fmt::format("cannot {} {}: {}", what, path_,
					   std::generic_category().message(error)));
	}

	const std::string path_;
	const int fd_;
	libevdev *device_ = nullptr;
};

} // namespace

std::string input_path(const std::string &device)
{
	std::error_code missing;
	std::string path = device.starts_with('/') ? device : find_by_name(device);
	const fs::path node = fs::canonical(path, missing);

	if (name_of(node).starts_with(own_input_prefix))
		throw PinError(FaultCode::unsuitable,
			       path + " is one of segmentd's own input devices; give another");
	return path;
}

std::unique_ptr<InputNode> open_input(const std::string &device, bool for_writing)
{
	return std::make_unique<Evdev>(input_path(device), for_writing);
}

} // namespace segmentd
