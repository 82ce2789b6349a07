// SPDX-License-Identifier: MIT
#include "cli/hint.h"

namespace segmentd::cli {

std::string hint(const PanelInfo &panel)
{
	static constexpr std::pair<const char *, const char *> hints[] = {
		{".toml", "correct the board file, and run \"segctl reload\""},
		{"is busy",
		 "stop what holds the line, disable its overlay, or choose another line"},
		{"grants the nodes", "run \"sudo systemctl reload segmentd\""},
		{"config.txt", "the panel comes up by itself once its node is there"},
		{"I2C adapter", "\"i2cdetect -l\" lists the adapters"},
		{"kernel driver holds", "\"i2cdetect\" shows such an address as UU"},
		{"Permission denied",
		 "the udev rule has not been applied; run \"sudo udevadm trigger -s gpio\""},
		{"several GPIO chips",
		 "set \"gpiochip\" to one of those paths, and run \"segctl reload\""},
		{"is used twice", "give each line to one purpose, and run \"segctl reload\""},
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

	for (const auto &[symptom, advice] : hints)
		if (panel.fault.find(symptom) != std::string::npos)
			return advice;
	if (std::ranges::count(panel.covered_by, "segments"))
		return "segments that were set one by one, or by WriteRam, hide the digits; run "
		       "\"segctl forget segments\", unless they are an app's";
	if (!panel.covered_by.empty())
		return "a " + panel.covered_by.back() +
		       " hides the panel's own digits until it ends";
	return "";
}

} // namespace segmentd::cli
