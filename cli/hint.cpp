// SPDX-License-Identifier: MIT
#include "cli/hint.h"

namespace segmentd::cli {
namespace {

struct Remedy {
	const char *symptom;
	const char *action;
	/* True only of a panel that stays in the configuration. */
	const char *afterwards = "";
};

const Remedy *find_remedy(const std::string &fault)
{
	static constexpr const char *reload = ", and run \"segctl reload\"";
	static constexpr Remedy remedies[] = {
		{".toml", "correct the board file", reload},
		{"is busy",
		 "stop what holds the line, disable its overlay, or choose another line"},
		{"grants the nodes", "run \"sudo systemctl reload segmentd\""},
		{"config.txt", "reboot after a change to config.txt",
		 "; the panel comes up by itself once its node is there"},
		{"I2C adapter", "\"i2cdetect -l\" lists the adapters"},
		{"kernel driver holds", "\"i2cdetect\" shows such an address as UU"},
		{"Permission denied",
		 "the udev rule has not been applied; run \"sudo udevadm trigger -s gpio\""},
		{"several GPIO chips", "set \"gpiochip\" to one of those paths", reload},
		{"is used twice", "give each line to one purpose", reload},
		{"open files", "raise LimitNOFILE in the unit, or configure fewer panels"},
		{"no GPIO chip", "set \"gpiochip\" to one of the labels that gpiodetect prints"},
		{"there is no line", "check the line against what gpioinfo prints"},
		{"data line is stuck low",
		 "look for a short to ground, a module with no power, or a missing pull-up"},
		{"is stuck", "look for a short, or for a wire on the wrong pin"},
		{"garbled",
		 "check the chip's name, and that the data line works in both directions"},
		{"does not", "check the module's power and ground, that clk and dio are not "
			     "swapped, and the chip's name"},
		{"cannot", "the GPIO chip is missing or failing; see the kernel's log"},
	};

	for (const Remedy &remedy : remedies)
		if (fault.find(remedy.symptom) != std::string::npos)
			return &remedy;
	return nullptr;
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

std::string what_to_do(const std::string &fault)
{
	const Remedy *remedy = find_remedy(fault);

	return remedy ? remedy->action : "see \"journalctl -u segmentd\"";
}

std::string hint(const PanelInfo &panel)
{
	if (const Remedy *remedy = find_remedy(panel.fault))
		return std::string(remedy->action) + remedy->afterwards;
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
