// SPDX-License-Identifier: MIT
#pragma once

#include <set>

#include "backends/gpiod/gpio.h"
#include "backends/kernel/node.h"
#include "lib/base/strings.h"
#include "lib/board/board.h"
#include "lib/config/host_parts.h"
#include "lib/config/stages.h"
#include "lib/config/timing.h"

namespace segmentd {

struct LineUse;

/* The way to one of a panel's chips. */
struct ModuleConfig {
	/* The panel's, and a suffix from its second module on. */
	std::string name;
	const Chip *chip = nullptr;
	/* What tells it from the panel's other modules, such as "address 0x71". */
	std::string label{};
	bool simulated = false;
	std::string gpiochip{};
	std::map<Role, LineId> lines{};
	/* Lines of modules that are out of use, but share this one's clock. They are held high. */
	std::vector<std::pair<Role, LineId>> parked{};
	/* Unless it is set, the GPIO chip decides. */
	std::optional<bool> read_back{};
	/* A MAX7219 has no pull-up, so its data line is driven both ways unless others share it. */
	bool drives_data_high = false;
	/* In place of clock, data and strobe. */
	std::optional<KernelBus> bus{};
	/* The HT16K33's. */
	unsigned address = 0x70;

	bool operator==(const ModuleConfig &) const = default;

	std::string line_key(Role role) const;
	/* Of the lines that it needs. A simulated chip is always on lines. */
	std::vector<Role> roles() const;
	LineUse use_of(Role role) const;
	bool uses_kernel_bus() const { return bus && !simulated; }
};

/* The settings that last through a power cut. */
struct Remembering {
	bool brightness = true;
	bool muted = true;
	bool power = false;
	/* Nobody has asked for them, so they must cost nobody anything. */
	bool is_default = true;

	bool operator==(const Remembering &) const = default;
};

struct PanelConfig {
	std::string name;
	std::string board_name{};
	Board board{};
	/* Why its board file is unusable. Such a panel has no modules, and stays offline. */
	std::string broken{};
	/* What its settings lose or leave unused, in sentences for warnings_about(). */
	Names dropped{};
	/* The client whose board this is, if it is only on trial. */
	std::string trial_owner{};

	bool simulated = false;
	/* One for each of the board's chips. */
	std::vector<ModuleConfig> modules{};
	std::vector<HostPart> parts{};
	Duration key_beep{};

	unsigned brightness = 0;
	bool muted = false;
	Remembering remember{};
	std::optional<std::string> text{};
	std::optional<std::string> stop_text{};
	Stages stages{};
	Schedule schedule{};
	KeyTiming key_timing{};
	Idling idle{};
	bool uinput = false;
	/* The time counts as set, even if the daemon cannot tell. */
	bool trust_clock = false;
	bool operator==(const PanelConfig &) const = default;
};

using Config = std::vector<PanelConfig>;

/* What a panel does with a line. */
struct LineUse {
	std::string panel;
	Role role = Role::clock;
	const Chip *chip = nullptr;
	unsigned address = 0;
	/* It drives a data line high, too. */
	bool push_pull = false;
	/* In place of a role and a chip: a part on the host, which shares with nothing. */
	std::string part{};

	/* Why another use cannot share the line with this one; empty if it can. */
	std::string conflict(const LineUse &other) const;
};

/* Why this chip cannot work on that bus; empty if it can. */
std::string why_not_on(KernelBus::Kind bus, const Chip &chip);

/* Equal for two lines if they are one line, as far as the text tells. */
std::string line_key(const std::string &gpiochip, const LineId &line);
/* The setting that names a line of this role. */
const char *line_setting(Role role);

struct ConfigSource {
	std::string path;
	/* A path that the user gave must exist; the default need not. */
	bool required = true;
	bool simulate = false;
	/* From the device tree. */
	std::string host_model{};
};

/* Empty where there is no device tree. */
std::string read_host_model();

/* The file, and conf.d beside it. Throws FileError, except for what `broken` can hold. */
Config load_config(const ConfigSource &source);
/* The same for one file's text. */
Config parse_config(std::string_view text, const ConfigSource &source);

} // namespace segmentd
