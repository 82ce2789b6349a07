// SPDX-License-Identifier: MIT
#pragma once
/* What a client learns from the daemon. */

#include <stdexcept>

#include "lib/base/strings.h"
#include "lib/update/update.h"

namespace segmentd {

struct LayerInfo {
	std::string path;
	/* A named layer has a name and no owner. Any other has an owner and no name. */
	std::string name;
	std::string owner;
	int32_t priority = 0;
	bool background = false;
	bool remembered = false;
	bool has_expired = false;
	bool visible = false;
	Names covered_by;
	std::string text;
	bool urgent = false;
	Times sound;
	Names grabs;
	Names closing_keys;
};

/* A panel's properties. */
struct PanelInfo {
	std::string path;
	std::string name;
	std::string chip;
	std::string board;
	bool on_trial = false;
	std::string state;
	std::string fault;
	std::string fault_code;
	std::string fault_driver;
	std::map<std::string, std::string> part_faults;
	std::string save_fault;
	Names remembers;
	bool has_question = false;
	std::string idle;
	std::string time_source;
	bool power = false;
	bool muted = false;
	uint32_t shown_brightness = 0;
	uint32_t brightness = 0;
	uint32_t max_brightness = 0;
	std::string text;
	std::string shown_text;
	/* What keeps the panel's own digits from being seen: notice, layer, segments. */
	Names covered_by;
	ByteCells digits;
	uint32_t segments = 7;
	Cells cells;
	Cells shapes;
	ByteCells ram;
	Names icons;
	Names shown_icons;
	Names leds;
	bool has_buzzer = false;
	bool beeping = false;
	std::map<std::string, uint32_t> colons;
	Names blinking_icons;
	std::map<std::string, uint32_t> fields;
	std::map<std::string, uint32_t> field_starts;
	std::map<std::string, uint32_t> bars;
	std::map<std::string, uint32_t> shown_bars;
	Names keys;
	Names pressed;
	Names stuck;
	std::map<std::string, std::string> switches;
	std::map<std::string, uint64_t> statistics;
	uint32_t lcd_commons = 0;
	bool simulated = false;
	Outputs lit_outputs;
	Names violations;
	/* The highest layer comes first. Only Client::panels() fills this in. */
	std::vector<LayerInfo> layers;

	Names fields_in_order() const;
	/* During a trial or with a broken board file, calls to kept and named layers fail. */
	bool has_layers_aside() const { return on_trial || fault_code == "bad-board"; }
	bool lit() const { return shown_brightness && state != "offline"; }
};

std::string panel_path(const std::string &name);
std::string named_layer_path(const std::string &panel_path, const std::string &name);

struct HeardKey {
	std::string path{};
	std::string key{};
	/* A KeyClick has "click", a KeyCancel "cancel", and a switch its state. */
	std::string action;
	uint64_t usec = 0;
	/* This is a release that no person made. */
	bool cancelled = false;
	/* This switch was last read at the other level. An outage alone moves none. */
	bool has_moved = false;

	bool is_of_switch() const
	{
		return action == "on" || action == "off" || action == "unknown";
	}
};

/* The message is for the user. */
struct CallError : std::runtime_error {
	enum Kind {
		/*
		 * It may work later: the daemon or the panel is away, offline, silent or on trial.
		 */
		passing,
		/* The same call will fail again. */
		refused
	};

	CallError(Kind why, const std::string &message) : std::runtime_error(message), kind(why) {}

	Kind kind;
};

} // namespace segmentd
