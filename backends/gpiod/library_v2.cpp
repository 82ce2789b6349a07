// SPDX-License-Identifier: MIT
#include <functional>

#include <gpiod.h>

#include "backends/gpiod/library.h"

namespace segmentd::gpiod {
namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T *)>;

gpiod_line_value to_value(bool level)
{
	return level ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

class DeviceV2 final : public Device {
public:
	DeviceV2(Owned<gpiod_chip> chip, Owned<gpiod_chip_info> info)
		: chip_(std::move(chip)), info_(std::move(info))
	{
	}

	std::string name() override { return gpiod_chip_info_get_name(info_.get()); }
	std::string label() override { return gpiod_chip_info_get_label(info_.get()); }

	unsigned line_count() override
	{
		return static_cast<unsigned>(gpiod_chip_info_get_num_lines(info_.get()));
	}

	std::optional<unsigned> find_line(const std::string &name) override
	{
		const int offset = gpiod_chip_get_line_offset_from_name(chip_.get(), name.c_str());

		return offset < 0 ? std::nullopt : std::optional(static_cast<unsigned>(offset));
	}

	std::string holder(unsigned offset) override
	{
		const Owned<gpiod_line_info> line(gpiod_chip_get_line_info(chip_.get(), offset),
						  gpiod_line_info_free);
		const char *name = line ? gpiod_line_info_get_consumer(line.get()) : nullptr;

		return name ? name : "";
	}

	bool request(unsigned offset, Drive drive, bool level) override
	{
		return request_with(offset, [&](gpiod_line_settings *settings) {
			gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
			gpiod_line_settings_set_output_value(settings, to_value(level));
			if (drive != Drive::push_pull)
				gpiod_line_settings_set_drive(settings,
							      GPIOD_LINE_DRIVE_OPEN_DRAIN);
			if (drive == Drive::pulled_up)
				gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
		});
	}

	bool request_input(unsigned offset, Pull pull, bool with_edges) override
	{
		const gpiod_line_bias bias =
			pull == Pull::up ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN;

		buffer_.reset(with_edges ? gpiod_edge_event_buffer_new(queue_length) : nullptr);
		if (with_edges && !buffer_)
			return false;
		return request_with(offset, [&](gpiod_line_settings *settings) {
			gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
			if (with_edges)
				gpiod_line_settings_set_edge_detection(settings,
								       GPIOD_LINE_EDGE_BOTH);
			if (pull != Pull::none)
				gpiod_line_settings_set_bias(settings, bias);
		});
	}

	int descriptor() override { return gpiod_line_request_get_fd(request_.get()); }

	/* The kernel drops the oldest, which leaves a gap in their numbers. */
	std::optional<Edges> read_edges() override
	{
		const int count = gpiod_line_request_read_edge_events(request_.get(), buffer_.get(),
								      queue_length);
		Edges edges;

		if (count < 0)
			return std::nullopt;
		for (unsigned long i = 0; i < static_cast<unsigned long>(count); i++) {
			gpiod_edge_event *event =
				gpiod_edge_event_buffer_get_event(buffer_.get(), i);
			const auto number =
				static_cast<uint32_t>(gpiod_edge_event_get_line_seqno(event));
			const auto nanoseconds =
				static_cast<int64_t>(gpiod_edge_event_get_timestamp_ns(event));

			edges.incomplete |= std::exchange(last_number_, number) + 1 != number;
			if (!edges.incomplete)
				edges.list.push_back({Time(nanoseconds * 1ns),
						      gpiod_edge_event_get_event_type(event) ==
							      GPIOD_EDGE_EVENT_RISING_EDGE});
		}
		return edges;
	}

	int set(bool level) override
	{
		return gpiod_line_request_set_value(request_.get(), offset_, to_value(level));
	}

	int get() override { return gpiod_line_request_get_value(request_.get(), offset_); }

private:
	static constexpr size_t queue_length = 256;

	bool request_with(unsigned offset, const std::function<void(gpiod_line_settings *)> &set_up)
	{
		const Owned<gpiod_line_settings> settings(gpiod_line_settings_new(),
							  gpiod_line_settings_free);
		const Owned<gpiod_line_config> lines(gpiod_line_config_new(),
						     gpiod_line_config_free);
		const Owned<gpiod_request_config> config(gpiod_request_config_new(),
							 gpiod_request_config_free);

		if (!settings || !lines || !config)
			return false;
		set_up(settings.get());
		gpiod_request_config_set_consumer(config.get(), consumer);
		if (buffer_)
			gpiod_request_config_set_event_buffer_size(config.get(), queue_length);
		if (gpiod_line_config_add_line_settings(lines.get(), &offset, 1, settings.get()))
			return false;
		offset_ = offset;
		request_.reset(gpiod_chip_request_lines(chip_.get(), config.get(), lines.get()));
		return request_ != nullptr;
	}

	Owned<gpiod_chip> chip_;
	Owned<gpiod_chip_info> info_;
	Owned<gpiod_line_request> request_{nullptr, gpiod_line_request_release};
	unsigned offset_ = 0;
	Owned<gpiod_edge_event_buffer> buffer_{nullptr, gpiod_edge_event_buffer_free};
	uint32_t last_number_ = 0;
};

} // namespace

std::unique_ptr<Device> open_device(const std::string &path)
{
	Owned<gpiod_chip> chip(gpiod_chip_open(path.c_str()), gpiod_chip_close);
	Owned<gpiod_chip_info> info(chip ? gpiod_chip_get_info(chip.get()) : nullptr,
				    gpiod_chip_info_free);

	return info ? std::make_unique<DeviceV2>(std::move(chip), std::move(info)) : nullptr;
}

} // namespace segmentd::gpiod
