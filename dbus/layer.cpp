// SPDX-License-Identifier: MIT
#include "dbus/parts.h"

#include "Layer_adaptor.h"

namespace segmentd::bus {

class LayerInterface final : public Adaptor<io::segmentd1::Layer_adaptor>, public Part {
public:
	LayerInterface(sdbus::IObject &object, Panel &panel, std::shared_ptr<Layer> layer)
		: Adaptor(object), bus_object_(object), panel_(panel), layer_(std::move(layer))
	{
	}

	Time announce(Time /* now */, const std::vector<Finished> & /* finished */) override
	{
		Changes changes;

		changes.note("Visible", visible_, Visible());
		changes.emit(bus_object_, INTERFACE_NAME);
		return never;
	}

private:
	int32_t Priority() override
	{
		return Background() ? INT32_MIN : static_cast<int32_t>(layer_->priority);
	}
	bool Background() override { return layer_->priority == background; }
	bool Visible() override { return panel_.stack().is_visible(layer_->content); }

	void Close() override
	{
		guarded([&] {
			require_owner(bus_object_, *layer_);
			panel_.edit().close(*layer_);
		});
	}

	void GrabKeys(const std::vector<std::string> &keys) override
	{
		guarded([&] {
			require_owner(bus_object_, *layer_);
			panel_.edit().grab(*layer_, keys);
		});
	}

	sdbus::IObject &bus_object_;
	Panel &panel_;
	const std::shared_ptr<Layer> layer_;
	bool visible_ = false;
};

std::unique_ptr<Part> layer_part(sdbus::IObject &object, Panel &panel, std::shared_ptr<Layer> layer)
{
	return std::make_unique<LayerInterface>(object, panel, std::move(layer));
}

} // namespace segmentd::bus
