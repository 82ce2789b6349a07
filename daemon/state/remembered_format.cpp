// SPDX-License-Identifier: MIT
#include "daemon/state/remembered_format.h"

#include "daemon/state/content_format.h"
#include "daemon/state/encoding.h"
#include "lib/files/toml.h"

namespace segmentd {

using namespace state;

constexpr unsigned remembered_version = 2;

template <typename Item>
static std::string format_setting(const std::string &name,
				  const std::optional<RememberedSetting<Item>> &given)
{
	if (!given)
		return "";
	return setting(name.c_str(), given->value) +
	       setting(("configured_" + name).c_str(), given->configured);
}

template <typename Item>
static void read_setting(const Settings &settings, const std::string &name,
			 std::optional<RememberedSetting<Item>> &place)
{
	const Value *value = settings.find(name);
	RememberedSetting<Item> read;

	if (!value)
		return;
	decode(*value, read.value);
	decode(settings.require("configured_" + name), read.configured);
	place = read;
}

std::string format_remembered_settings(const Remembered &remembered)
{
	std::string text = format_setting("brightness", remembered.brightness);

	text += format_setting("muted", remembered.muted);
	return text + setting_if_set("power", remembered.power);
}

std::string format_remembered_layers(const Remembered &remembered)
{
	std::string text;

	for (const SavedLayer &layer : remembered.layers)
		text += "[[layer]]\n" + setting("name", layer.name) + format_layer(layer, "layer.");
	return text;
}

std::string format_remembered_file(uint64_t generation, const std::string &body)
{
	return with_checksum(setting("version", remembered_version) +
			     setting("generation", generation) + body);
}

static SavedLayer read_remembered_layer(const Settings &settings)
{
	SavedLayer layer = read_layer(settings);

	layer.name = settings.require("name").text();
	layer.remembered = true;
	if (!is_name(layer.name))
		settings.require("name").fail("this cannot name a layer");
	return layer;
}

/* Takes what precedes the next layer off the file. A user's text has no raw newline in it. */
static std::string_view take_section(std::string_view &text)
{
	const size_t end = text.find("\n[[layer]]\n");
	const std::string_view section = text.substr(0, end == text.npos ? end : end + 1);

	text.remove_prefix(section.size());
	return section;
}

/* One layer at a time, since the parser needs many times the memory that a layer does. */
RememberedFile parse_remembered_file(std::string_view text, const std::string &path)
{
	std::string_view rest = text;
	const Value table = parse_toml(take_section(rest), path);
	const Settings settings(table);
	RememberedFile file;

	read_version(settings, remembered_version);
	require_checksum(text, settings);
	decode(settings.require("generation"), file.generation);
	read_setting(settings, "brightness", file.remembered.brightness);
	read_setting(settings, "muted", file.remembered.muted);
	read_if_set(settings, "power", file.remembered.power);
	settings.refuse_unread();
	while (!rest.empty())
		file.remembered.layers.push_back(read_settings(
			parse_toml(take_section(rest), path), [](const Settings &section) {
				return read_settings(section.require("layer").items().at(0),
						     read_remembered_layer);
			}));
	return file;
}

} // namespace segmentd
