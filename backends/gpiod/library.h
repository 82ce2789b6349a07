// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "protocol/pins.h"

/* The little of libgpiod that is needed, over either of its APIs. Failures leave errno set. */
namespace segmentd::gpiod {

constexpr const char *consumer = "segmentd";

/* The last is open drain too. */
enum class Drive { push_pull, open_drain, pulled_up };

class Device {
public:
	virtual ~Device() = default;
	/* Such as gpiochip0, whatever node it was opened by. */
	virtual std::string name() = 0;
	virtual std::string label() = 0;
	virtual unsigned line_count() = 0;
	virtual std::optional<unsigned> find_line(const std::string &name) = 0;
	virtual std::string holder(unsigned offset) = 0;
	/* One request a line: in a bulk request, libgpiod 1 sets all lines at once. */
	virtual bool request(unsigned offset, Drive drive, bool level) = 0;
	/* Of the line requested; negative on failure. */
	virtual int set(bool level) = 0;
	virtual int get() = 0;
};

/* Null on failure. */
std::unique_ptr<Device> open_device(const std::string &path);

} // namespace segmentd::gpiod
