// SPDX-License-Identifier: MIT
#pragma once

#include "dbus/object.h"
#include "lib/base/strings.h"

namespace segmentd::bus {

class KeypadInterface final : public Adaptor<io::segmentd1::Keypad_adaptor> {
public:
	KeypadInterface(sdbus::IObject &object, Panel &panel)
		: Adaptor(object), bus_object_(object), panel_(panel)
	{
	}

	void announce();

private:
	std::vector<std::string> Keys() override { return names_of(panel_.board().buttons); }
	std::vector<std::string> Pressed() override { return panel_.keypad().pressed(); }

	sdbus::IObject &bus_object_;
	Panel &panel_;
	std::vector<std::string> pressed_;
};

} // namespace segmentd::bus
