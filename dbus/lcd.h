// SPDX-License-Identifier: MIT
#pragma once

#include "dbus/object.h"

namespace segmentd::bus {

class LcdInterface final : public Adaptor<io::segmentd1::Lcd_adaptor> {
public:
	LcdInterface(sdbus::IObject &object, Panel &panel)
		: Adaptor(object), bus_object_(object), panel_(panel)
	{
	}

private:
	std::string Bias() override;
	uint32_t Commons() override;
	void WriteRam(const uint32_t &first_segment, const std::vector<uint8_t> &nibbles) override;

	sdbus::IObject &bus_object_;
	Panel &panel_;
};

} // namespace segmentd::bus
