// SPDX-License-Identifier: MIT
#include "daemon/state/saved_state.h"

#include "daemon/display/stack.h"
#include "daemon/state/content_format.h"
#include "daemon/state/dialog_format.h"
#include "daemon/state/encoding.h"
#include "daemon/state/old_formats.h"

namespace segmentd {

using namespace state;

/* A file's first line, with the FNV-1a hash of all the others. */
static std::string checksum_line(std::string_view rest)
{
	uint64_t hash = 0xcbf29ce484222325;

	for (const char byte : rest)
		hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
	return fmt::format("checksum = '{:016x}'\n", hash);
}

std::string with_checksum(const std::string &text)
{
	return checksum_line(text) + text;
}
constexpr unsigned format_version = 5;

/* Returns the version. Those before 4 have no checksum, but most cuts take their last newline. */
static unsigned check_file(std::string_view text, const Settings &settings)
{
	const Value &version = settings.require("version");
	const bool has_checksum = settings.find("checksum") || version.integer() > 3;
	const std::string_view rest = text.substr(text.find('\n') + 1);

	if (version.integer() < 1 || version.integer() > format_version)
		version.fail(
			fmt::format("this is not version 1 to {} of the format", format_version));
	if (!text.ends_with('\n'))
		version.fail("the file is damaged: it is cut short");
	if (has_checksum && !text.starts_with(checksum_line(rest)))
		version.fail("the file is damaged: its checksum is wrong");
	if (!has_checksum)
		settings.require("icons");
	return version.number(1, format_version);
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

	text += setting("power", panel.power);
	text += setting("brightness", panel.brightness);
	text += setting_if_set("lasting_brightness", panel.lasting_brightness);
	text += setting("configured_brightness", panel.configured_brightness);
	text += setting_if_set("configured_text", panel.configured_text);
	text += setting_unless(false, "muted", panel.muted);
	text += setting_unless(false, "configured_muted", panel.configured_muted);
	text += setting_unless({}, "switches_held", panel.switches_held);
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
	read_if_set(settings, "lasting_brightness", panel.lasting_brightness);
	read_if_set(settings, "configured_text", panel.configured_text);
	read_if_set(settings, "muted", panel.muted);
	read_if_set(settings, "configured_muted", panel.configured_muted);
	read_if_set(settings, "switches_held", panel.switches_held);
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

	text += setting("id", layer.id);
	text += setting("priority", layer.priority);
	text += setting("owner", layer.owner);
	text += setting("bus", layer.bus);
	text += setting("grabs", layer.grabs);
	text += setting_unless({}, "closing_keys", layer.closing_keys);
	return with_checksum(text + format_content(layer.content) + format_dialogs(layer.dialogs));
}

SavedLayer parse_saved_layer(std::string_view text, const std::string &path, Now now)
{
	const Value file = parse_toml(text, path);
	const Settings settings(file);
	const unsigned version = check_file(text, settings);
	SavedLayer layer{.content = {read_fields(settings), read_marks(settings)}};

	decode(settings.require("id"), layer.id);
	decode(settings.require("priority"), layer.priority);
	if (layer.priority < background || layer.priority > topmost)
		settings.require("priority").fail("this priority is out of range");
	if (const Value *dialogs = settings.find("desk"))
		layer.dialogs = read_settings(*dialogs, read_dialogs);
	read_if_set(settings, "owner", layer.owner);
	read_if_set(settings, "bus", layer.bus);
	read_if_set(settings, "grabs", layer.grabs);
	read_if_set(settings, "closing_keys", layer.closing_keys);
	settings.refuse_unread();

	if (version < 4)
		move_expiries_to_boot_clock(layer.content, now);
	return layer;
}

} // namespace segmentd
