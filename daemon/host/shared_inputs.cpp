// SPDX-License-Identifier: MIT
#include "daemon/host/shared_inputs.h"

#include <optional>

namespace segmentd {

struct SharedInputs::Device {
	std::unique_ptr<InputNode> node;
	std::vector<InputEvent> events;
	std::optional<PinError> error;
};

class SharedInputs::Reader final : public InputNode {
public:
	explicit Reader(std::shared_ptr<Device> device) : device_(std::move(device)) {}

	int descriptor() const override { return device_->node->descriptor(); }
	void send(const InputEvent &event) override { device_->node->send(event); }
	void grab() override { device_->node->grab(); }

	bool has(unsigned type, unsigned code) const override
	{
		return device_->node->has(type, code);
	}

	bool is_down(unsigned type, unsigned code) const override
	{
		return device_->node->is_down(type, code);
	}

	std::vector<InputEvent> events() override
	{
		if (const std::optional<PinError> &error = device_->error)
			throw PinError(*error);
		return device_->events;
	}

private:
	const std::shared_ptr<Device> device_;
};

std::unique_ptr<InputNode> SharedInputs::reader(const std::string &path, const Opener &open)
{
	std::shared_ptr<Device> device = devices_[path].lock();

	if (!device) {
		device = std::make_shared<Device>();
		device->node = open();
		devices_[path] = device;
	}
	return std::make_unique<Reader>(device);
}

void SharedInputs::gather()
{
	for (const auto &[path, known] : devices_) {
		const std::shared_ptr<Device> device = known.lock();

		try {
			if (device)
				device->events = device->node->events();
		} catch (const PinError &error) {
			device->error = error;
		}
	}
}

} // namespace segmentd
