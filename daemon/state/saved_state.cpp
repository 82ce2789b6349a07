// SPDX-License-Identifier: MIT
#include "daemon/state/saved_state.h"

#include "daemon/display/stack.h"
#include "daemon/state/content_format.h"
#include "daemon/state/dialog_format.h"
#include "daemon/state/encoding.h"
#include "daemon/state/old_formats.h"

namespace segmentd {

using namespace state;

constexpr unsigned format_version = 6;

/* Returns the version. Those before 4 have no checksum, but most cuts take their last newline. */
static unsigned check_file(std::string_view text, const Settings &settings)
{
	const unsigned version = read_version(settings, format_version);

	if (!text.ends_with('\n'))
		settings.require("version").fail("the file is damaged: it is cut short");
	if (settings.find("checksum") || version > 3)
		require_checksum(text, settings);
	else
		settings.require("icons");
	return version;
}

static std::string format_handover(const Handover &handover)
{
	return "[handover]\n" + setting("last_used_ns", handover.last_used) +
	       setting_unless({}, "notice", handover.notice) +
	       setting_unless(never, "notice_ends_ns", handover.notice_ends);
}

static Handover read_handover(const Settings &settings)
{
	Handover handover;

	decode(settings.require("last_used_ns"), handover.last_used);
	read_if_set(settings, "notice", handover.notice);
	read_if_set(settings, "notice_ends_ns", handover.notice_ends);
	return handover;
}

std::string format_saved_panel(const SavedPanel &panel)
{
	std::string text = setting("version", format_version);

	text += setting_unless({}, "generation", panel.generation);
	text += setting("power", panel.power);
	text += setting("brightness", panel.brightness);
	text += setting_if_set("lasting_brightness", panel.lasting_brightness);
	text += setting("configured_brightness", panel.configured_brightness);
	text += setting_if_set("configured_text", panel.configured_text);
	text += setting_unless(false, "muted", panel.muted);
	text += setting_unless(false, "configured_muted", panel.configured_muted);
	text += setting_unless({}, "switches_held", panel.switches_held);
	text += setting_unless(never, "boot_ends_ns", panel.boot_ends);
	text += format_content(panel.content);
	return with_checksum(panel.handover ? text + format_handover(*panel.handover) : text);
}

SavedPanel parse_saved_panel(std::string_view text, const std::string &path, const Board &board,
			     Now now)
{
	const Value file = parse_toml(text, path);
	const Settings settings(file);
	const unsigned version = check_file(text, settings);
	SavedPanel panel;

	panel.power = settings.require("power").flag();
	panel.brightness = settings.require("brightness").number(0, 255);
	panel.configured_brightness = settings.require("configured_brightness").number(0, 255);
	read_if_set(settings, "generation", panel.generation);
	read_if_set(settings, "lasting_brightness", panel.lasting_brightness);
	read_if_set(settings, "configured_text", panel.configured_text);
	read_if_set(settings, "muted", panel.muted);
	read_if_set(settings, "configured_muted", panel.configured_muted);
	read_if_set(settings, "switches_held", panel.switches_held);
	read_if_set(settings, "boot_ends_ns", panel.boot_ends);
	if (const Value *handover = settings.find("handover"))
		panel.handover = read_settings(*handover, read_handover);
	panel.content.marks = read_marks(settings);
	panel.content.fields = version < 3 ? read_updates(settings, board) : read_fields(settings);
	settings.refuse_unread();

	if (version < 3)
		find_configured(panel, board);
	if (version < 4)
		move_expiries_to_boot_clock(panel.content, now);
	return panel;
}

std::string format_saved_layer(const SavedLayer &layer)
{
	std::string text = setting("version", format_version);

	text += setting_unless({}, "generation", layer.generation);
	text += setting_unless(false, "remembered", layer.remembered);
	text += setting_unless(false, "has_expired", layer.has_expired);
	text += setting("owner", layer.owner);
	text += setting("bus", layer.bus);
	return with_checksum(text + format_layer(layer) + format_dialogs(layer.dialogs));
}

SavedLayer parse_saved_layer(std::string_view text, const std::string &path, Now now)
{
	const Value file = parse_toml(text, path);
	const Settings settings(file);
	const unsigned version = check_file(text, settings);
	SavedLayer layer = read_layer(settings);

	if (const Value *dialogs = settings.find("desk"))
		layer.dialogs = read_settings(*dialogs, read_dialogs);
	read_if_set(settings, "generation", layer.generation);
	read_if_set(settings, "remembered", layer.remembered);
	read_if_set(settings, "has_expired", layer.has_expired);
	read_if_set(settings, "owner", layer.owner);
	read_if_set(settings, "bus", layer.bus);
	settings.refuse_unread();

	if (version < 4)
		move_expiries_to_boot_clock(layer.content, now);
	/* Files before version 6 store no lifetime, so an expiry's time left stands in. */
	if (version < 6)
		layer.content.visit_expiries([&](BootTime &expires, Duration &lifetime) {
			lifetime = std::max(expires - now.boot(), 0ns);
		});
	return layer;
}

} // namespace segmentd
