// SPDX-License-Identifier: MIT
#include "lib/config/warnings.h"

#include <algorithm>
#include <linux/input-event-codes.h>

#include <fmt/format.h>

namespace segmentd {

static bool logind_acts_on(unsigned type, unsigned code)
{
	static constexpr unsigned keys[] = {KEY_POWER, KEY_POWER2, KEY_SLEEP, KEY_SUSPEND,
					    KEY_RESTART};

	return type != EV_SW && std::ranges::count(keys, code) > 0;
}

static bool is_grabbed(const std::string &input, const PanelConfig &panel)
{
	return std::ranges::any_of(panel.parts, [&](const HostPart &part) {
		return part.grabs && part.input == input;
	});
}

static std::string logind_warning(const Names &keys, const std::string &remedy)
{
	return fmt::format(
		"one tap on {} makes logind power off, suspend or restart the machine; to "
		"avoid that, set {}, or HandlePowerKey=ignore and its like in logind.conf",
		join(keys), remedy);
}

Names power_key_warnings(const PanelConfig &panel)
{
	Names sent;
	Names read;
	Names warnings;

	for (const Key &key : panel.board.keys)
		if (panel.uinput && logind_acts_on(EV_KEY, key.keycode))
			sent.push_back(key.name);
	for (const HostPart &part : panel.parts)
		if (logind_acts_on(part.event_type, part.keycode) && !is_grabbed(part.input, panel))
			read.push_back(part.name);
	if (!sent.empty())
		warnings.push_back(logind_warning(
			sent, fmt::format(R"(keycodes = {{ {} = "KEY_PROG1" }})", sent.front())));
	if (!read.empty())
		warnings.push_back(logind_warning(read, R"(grab = true beside its "input")"));
	/* logind asks for a lid's state at its start, and a grab does not hide that. */
	for (const HostPart &part : panel.parts)
		if (part.event_type == EV_SW && part.keycode == SW_LID)
			warnings.push_back(fmt::format(
				"logind takes {} for a lid and suspends the machine, even if it is "
				"grabbed; to avoid that, set HandleLidSwitch=ignore in "
				"logind.conf, or give it another code",
				part.name));
	return warnings;
}

} // namespace segmentd
