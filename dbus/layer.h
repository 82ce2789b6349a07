// SPDX-License-Identifier: MIT
#pragma once

#include "dbus/display.h"

namespace segmentd::bus {

/* Lives until the next announce() after its layer has closed. */
class LayerObject {
public:
	LayerObject(sdbus::IConnection &connection, const std::string &panel_path, Panel &panel,
		    std::shared_ptr<Layer> layer);

	sdbus::IObject &object() { return *object_; }
	Time announce(Time now, const std::vector<Finished> &finished);

private:
	class Interface final : public Adaptor<io::segmentd1::Layer_adaptor> {
	public:
		Interface(sdbus::IObject &object, Panel &panel, Layer &layer);
		void announce();

	private:
		int32_t Priority() override
		{
			return Background() ? INT32_MIN : static_cast<int32_t>(layer_.priority);
		}
		bool Background() override { return layer_.priority == background; }
		bool Visible() override { return panel_.stack().is_visible(layer_.content); }
		void Close() override;
		void GrabKeys(const std::vector<std::string> &keys) override;

		sdbus::IObject &bus_object_;
		Panel &panel_;
		Layer &layer_;
		bool visible_ = false;
	};

	std::shared_ptr<Layer> layer_;
	std::unique_ptr<sdbus::IObject> object_;
	Interface interface_;
	DisplayInterface display_;
};

} // namespace segmentd::bus
