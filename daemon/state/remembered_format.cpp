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

RememberedFile parse_remembered_file(std::string_view text, const std::string &path)
{
	const Value table = parse_toml(text, path);
	const Settings settings(table);
	RememberedFile file;

	read_version(settings, remembered_version);
	require_checksum(text, settings);
	decode(settings.require("generation"), file.generation);
	read_setting(settings, "brightness", file.remembered.brightness);
	read_setting(settings, "muted", file.remembered.muted);
	read_if_set(settings, "power", file.remembered.power);
	if (const Value *layers = settings.find("layer"))
		for (const Value &layer : layers->items())
			file.remembered.layers.push_back(
				read_settings(layer, read_remembered_layer));
	settings.refuse_unread();
	return file;
}

} // namespace segmentd
