// SPDX-License-Identifier: MIT
#include "cli/common/hint.h"

namespace segmentd::cli {
namespace {

struct Remedy {
	const char *action;
	/* True only of a panel that stays in the configuration. */
	const char *afterwards = "";
};

Remedy remedy_for(const PanelInfo &panel)
{
	constexpr const char *reload = ", and run \"segctl reload\"";
	using enum FaultCode;

	switch (fault_named(panel.fault_code)) {
	case no_ack:
	case no_key_data:
		return {"check the module's power and ground, that clk and dio are not swapped, "
			"and the chip's name"};
	case keys_garbled:
		return {"check the chip's name, and that the data line works in both directions"};
	case line_stuck:
		return {"look for a short, or for a wire on the wrong pin"};
	case data_stuck_low:
		return {"look for a short to ground, a module with no power, or a missing pull-up"};
	case line_busy:
		return {"stop what holds the line, disable its overlay or unbind its driver, or "
			"choose another line"};
	case line_used_twice:
		return {"give each line to one purpose", reload};
	case no_line:
		return {"check the line against what gpioinfo prints"};
	case no_interrupt:
	case unsuitable:
		return {"choose another line or device", reload};
	case no_gpio_chip:
		return {"set \"gpiochip\" to one of the labels that gpiodetect prints"};
	case several_gpio_chips:
		return {"set \"gpiochip\" to one of those paths", reload};
	case gpio_denied:
		return {"the udev rule has not been applied; run \"sudo udevadm trigger -s gpio\""};
	case no_node:
		return {"reboot after a change to config.txt",
			"; the panel comes up by itself once its node is there"};
	case node_denied:
		return {"run \"sudo systemctl reload segmentd\""};
	case no_adapter:
		return {"\"i2cdetect -l\" lists the adapters"};
	case address_busy:
		return {"\"i2cdetect\" shows such an address as UU"};
	case no_input:
		return {"check the device's name or path, and that its driver is loaded"};
	case no_led:
		return {"check the LED's name against \"ls /sys/class/leds\""};
	case io_error:
		return {"the GPIO chip or the controller is failing; see the kernel's log"};
	case no_resources:
		return {"raise LimitNOFILE or TasksMax in the unit, or configure fewer panels"};
	case bad_board:
		return {"correct the board file", reload};
	case suspended:
		return {"wait; it comes back at the resume, or else within a minute"};
	case internal:
	case none:
	case stopped:
		break;
	}
	return {"see \"journalctl -u segmentd\""};
}

std::string on_top(const PanelInfo &panel, const std::string &hidden)
{
	const auto top = std::ranges::find_if(panel.layers, &LayerInfo::visible);

	if (top == panel.layers.end() || top->name.empty())
		return "a layer hides " + hidden + " until it ends";
	return "layer " + top->name + " hides " + hidden + "; \"segctl --layer " + top->name +
	       " clear\" closes it";
}

} // namespace

std::string what_to_do(const PanelInfo &panel)
{
	if (panel.fault_driver.empty())
		return remedy_for(panel).action;
	return "unbind the driver " + panel.fault_driver +
	       ", as /usr/share/doc/segmentd/symptoms.md shows, or choose another line";
}

std::string why_dark(const PanelInfo &panel)
{
	if (panel.shown_brightness || panel.state == "offline")
		return "";
	if (!panel.power)
		return "the panel is off; \"segctl on\" lights it";
	if (!panel.brightness)
		return "the brightness is 0; \"segctl brightness +1\" lights the panel";
	return panel.idle == "awake"
		       ? ""
		       : "the panel is idle and dark; a key or \"segctl wake\" lights it";
}

std::string hint(const PanelInfo &panel)
{
	if (!panel.fault.empty())
		return what_to_do(panel) + remedy_for(panel).afterwards;
	if (std::string dark = why_dark(panel); !dark.empty())
		return dark;
	if (std::ranges::count(panel.covered_by, "segments"))
		return "segments that were set one by one, or by WriteRam, hide the digits; run "
		       "\"segctl forget segments\", unless they are an app's";
	if (std::ranges::count(panel.covered_by, "notice"))
		return "a notice hides the panel's own digits until it ends";
	if (!panel.covered_by.empty())
		return on_top(panel, "the panel's own digits");
	for (const LayerInfo &layer : panel.layers)
		if (!layer.name.empty() && std::ranges::count(layer.covered_by, "layer"))
			return on_top(panel, "layer " + layer.name);
	return "";
}

} // namespace segmentd::cli
