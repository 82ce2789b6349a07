// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "backends/inputs.h"

/* The little of libgpiod that is needed, over either of its APIs. Failures leave errno set. */
namespace segmentd::gpiod {

constexpr const char *consumer = "segmentd";

/* The last is open drain too. */
enum class Drive { push_pull, open_drain, pulled_up };

enum class Pull { none, up, down };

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
	/* With edges, it reports both. That needs an interrupt. */
	virtual bool request_input(unsigned offset, Pull pull, bool with_edges) = 0;
	virtual int descriptor() = 0;
	/* One batch; nothing on failure. The times are the kernel's own. */
	virtual std::optional<Edges> read_edges() = 0;
	/* Of the line requested; negative on failure. */
	virtual int set(bool level) = 0;
	virtual int get() = 0;
};

/* Null on failure. */
std::unique_ptr<Device> open_device(const std::string &path);

} // namespace segmentd::gpiod
