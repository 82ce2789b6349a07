// SPDX-License-Identifier: MIT
#include <array>
#include <span>

#include <gpiod.h>

#include "backends/gpiod/library.h"

namespace segmentd::gpiod {
namespace {

class DeviceV1 final : public Device {
public:
	explicit DeviceV1(gpiod_chip *chip) : chip_(chip, gpiod_chip_close) {}

	std::string name() override { return gpiod_chip_name(chip_.get()); }
	std::string label() override { return gpiod_chip_label(chip_.get()); }
	unsigned line_count() override { return gpiod_chip_num_lines(chip_.get()); }

	std::optional<unsigned> find_line(const std::string &name) override
	{
		gpiod_line *line = gpiod_chip_find_line(chip_.get(), name.c_str());

		return line ? std::optional(gpiod_line_offset(line)) : std::nullopt;
	}

	std::string holder(unsigned offset) override
	{
		gpiod_line *line = gpiod_chip_get_line(chip_.get(), offset);
		const char *name = line ? gpiod_line_consumer(line) : nullptr;

		return name ? name : "";
	}

	bool request(unsigned offset, Drive drive, bool level) override
	{
		const int flags =
			(drive != Drive::push_pull ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN : 0) |
			(drive == Drive::pulled_up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : 0);

		line_ = gpiod_chip_get_line(chip_.get(), offset);
		return line_ && gpiod_line_request_output_flags(line_, consumer, flags, level) == 0;
	}

	bool request_input(unsigned offset, Pull pull, bool with_edges) override
	{
		const int flags = (pull == Pull::up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : 0) |
				  (pull == Pull::down ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN : 0);

		line_ = gpiod_chip_get_line(chip_.get(), offset);
		if (!line_)
			return false;
		if (!with_edges)
			return gpiod_line_request_input_flags(line_, consumer, flags) == 0;
		return gpiod_line_request_both_edges_events_flags(line_, consumer, flags) == 0;
	}

	int descriptor() override { return gpiod_line_event_get_fd(line_); }

	/* The kernel queues 16 for a line, and drops later ones without a word. */
	std::optional<Edges> read_edges() override
	{
		std::array<gpiod_line_event, 16> events{};
		const int count =
			gpiod_line_event_read_multiple(line_, events.data(), events.size());
		Edges edges{.incomplete = count == std::ssize(events)};

		if (count < 0)
			return std::nullopt;
		for (const gpiod_line_event &event :
		     std::span(events).first(static_cast<size_t>(count)))
			edges.list.push_back({Time(event.ts.tv_sec * 1s + event.ts.tv_nsec * 1ns),
					      event.event_type == GPIOD_LINE_EVENT_RISING_EDGE});
		return edges;
	}

	int set(bool level) override { return gpiod_line_set_value(line_, level); }
	int get() override { return gpiod_line_get_value(line_); }

private:
	/* Owns its lines, and releases them when closed. */
	std::unique_ptr<gpiod_chip, void (*)(gpiod_chip *)> chip_;
	gpiod_line *line_ = nullptr;
};

} // namespace

std::unique_ptr<Device> open_device(const std::string &path)
{
	gpiod_chip *chip = gpiod_chip_open(path.c_str());

	return chip ? std::make_unique<DeviceV1>(chip) : nullptr;
}

} // namespace segmentd::gpiod
