// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/handover.h"
#include "daemon/questions/dialog_sequence.h"
#include "daemon/state/header.h"
#include "daemon/state/restore.h"

namespace segmentd {

/* What a panel takes across a restart, or a change of its configuration. */
struct SavedPanel {
	bool power = true;
	unsigned brightness = 0;
	SavedContent content{};
	/* The configuration's values at the time. If the user has changed one since, it wins. */
	unsigned configured_brightness = 0;
	std::optional<std::string> configured_text{};
	bool muted = false;
	bool configured_muted = false;
	std::set<std::string> switches_held{};
	std::optional<Handover> handover{};
	/* Set while the brightness is a temporary one. */
	std::optional<unsigned> lasting_brightness{};
	/* While the stage boot shows. */
	Time boot_ends = never;
	/* That of what the panel remembered at the time. */
	uint64_t generation = 0;
	bool operator==(const SavedPanel &) const = default;
};

/* A kept or named layer. */
struct SavedLayer {
	uint64_t id = 0;
	int64_t priority = 0;
	SavedContent content{};
	std::set<std::string> grabs{};
	std::set<std::string> closing_keys{};
	/* It has either a name, which is in the name of its file, or an owner. */
	std::string name{};
	std::string owner{};
	/* The id of the bus. On another bus, the owner's unique name is somebody else's. */
	std::string bus{};
	SavedDialogs dialogs{};
	bool remembered = false;
	bool has_expired = false;
	/* As in SavedPanel. */
	uint64_t generation = 0;

	bool operator==(const SavedLayer &) const = default;
};

/* Each panel has a file, so that a damaged one costs the others nothing. */
std::string format_saved_panel(const SavedPanel &panel);
/* Throws FileError. Versions 1 and 2 hold whole updates, which are split for this board. */
SavedPanel parse_saved_panel(std::string_view text, const std::string &path, const Board &board,
			     Now now);

/* So has each layer, so that a change to one does not write them all. */
std::string format_saved_layer(const SavedLayer &layer);
SavedLayer parse_saved_layer(std::string_view text, const std::string &path, Now now);

} // namespace segmentd
