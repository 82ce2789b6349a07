// SPDX-License-Identifier: MIT
#include "daemon/state/state_store.h"

#include "daemon/state/snapshot.h"

#include "lib/base/log.h"

namespace segmentd {

constexpr Duration save_period = 100ms;
constexpr Duration save_retry_period = 1s;

/* What a panel shows on trial, or cannot show for a broken board, must not replace its content. */
static bool is_itself(const Panel &panel)
{
	return panel.config().trial_owner.empty() && panel.config().broken.empty();
}

StateStore::StateStore(std::string directory)
	: directory_(std::move(directory)), found_(list_layer_files(directory_))
{
}

StateStore::Stamp StateStore::stamp_of(const Layer &layer)
{
	return {layer.id(), layer.revision()};
}

SavedLayer StateStore::saved_layer(const Layer &layer) const
{
	return segmentd::save(layer, census_.bus_id);
}

void StateStore::begin(Census census, const Config &config)
{
	census_ = std::move(census);
	/* A kept layer closes with its panel, even if that was removed while no daemon ran. */
	for (auto &[panel, layers] : found_) {
		StateFiles files(directory_, panel);

		if (std::ranges::count(config, panel, &PanelConfig::name))
			continue;
		for (const std::string &layer : layers)
			if (names_an_owned_layer(layer))
				files.remove(layer);
		std::erase_if(layers, names_an_owned_layer);
		files.flush();
	}
}

void StateStore::client_left(const std::string &owner)
{
	const auto is_theirs = [&](const SavedLayer &layer) { return layer.owner == owner; };

	census_.clients.erase(owner);
	for (auto &[name, entry] : entries_)
		std::erase_if(entry.layers, is_theirs);
}

void StateStore::load(Entry &entry, const Panel &panel, Now now)
{
	const auto found = found_.extract(panel.config().name);

	entry.own = entry.files.load(panel.board(), now);
	for (const std::string &file : found ? found.mapped() : Names()) {
		std::optional<SavedLayer> layer = entry.files.load_layer(file, now);
		const bool has_owner = layer && layer->bus == census_.bus_id &&
				       census_.clients.contains(layer->owner);

		/* A file whose layer does not come back is removed by the first save. */
		entry.stamps[file] = {};
		if (layer && (has_owner || !layer->name.empty()))
			entry.layers.push_back(std::move(*layer));
	}
}

void StateStore::restore_layer(Entry &entry, Panel &panel, const SavedLayer &saved, Now now) const
{
	const std::string file = file_name_of(saved.name, saved.id);

	try {
		const Layer &layer = restore(panel, saved, now);

		/* What has been dropped must not return, so such a file is written anew. */
		entry.stamps[file] = saved_layer(layer) == saved ? stamp_of(layer) : Stamp();
	} catch (const Refusal &refusal) {
		log::warning("{}: layer {} is dropped: {}", panel.config().name, file,
			     refusal.what());
	}
}

void StateStore::adopt(Panel &panel, Now now)
{
	if (!is_itself(panel))
		return;

	const std::string &name = panel.config().name;
	const auto [place, is_new] = entries_.try_emplace(name, Entry{{directory_, name}});
	Entry &entry = place->second;

	if (is_new)
		load(entry, panel, now);
	if (entry.own)
		restore(panel, *entry.own, now);
	for (const SavedLayer &saved : entry.layers)
		restore_layer(entry, panel, saved, now);
	entry.own.reset();
	entry.layers = {};
	entry.revision.reset();
	entry.panel = &panel;
	panel.set_saver([this, name](Saving saving) { save(name, saving); });
}

void StateStore::note_change(const Panel &panel)
{
	const auto place = entries_.find(panel.config().name);

	if (place == entries_.end() || !place->second.panel)
		return;
	save(place->first, Saving::layers);
	if (place->second.revision != panel.revision())
		unsaved_.insert(place->first);
}

void StateStore::release(Panel &panel)
{
	const auto place = entries_.find(panel.config().name);

	if (place == entries_.end() || !place->second.panel)
		return;

	Entry &entry = place->second;

	save(place->first, Saving::everything);
	panel.set_saver(nullptr);
	entry.panel = nullptr;
	entry.own = segmentd::save(panel);
	for (const auto &layer : panel.layers().all())
		if (layer->is_kept())
			entry.layers.push_back(saved_layer(*layer));
}

void StateStore::forget(const std::string &panel)
{
	StateFiles files(directory_, panel);
	std::map<std::string, Names> layers = list_layer_files(directory_);

	entries_.erase(panel);
	found_.erase(panel);
	unsaved_.erase(panel);
	files.remove("");
	for (const std::string &layer : layers[panel])
		files.remove(layer);
	files.flush();
}

/* True if a file has to change. */
bool StateStore::collect_layers(Entry &entry) const
{
	std::map<std::string, Stamp> stamps;

	for (const auto &layer : entry.panel->layers().all()) {
		if (!layer->is_kept())
			continue;

		const std::string file = file_name_of(layer->name(), layer->id());
		const auto written = entry.stamps.find(file);

		stamps[file] = stamp_of(*layer);
		if (written == entry.stamps.end() || written->second != stamps[file])
			entry.files.put(saved_layer(*layer));
	}
	if (stamps == entry.stamps)
		return false;
	for (const auto &[file, stamp] : entry.stamps)
		if (!stamps.contains(file))
			entry.files.remove(file);
	entry.stamps = std::move(stamps);
	return true;
}

void StateStore::save(const std::string &panel, Saving saving)
{
	Entry &entry = entries_.at(panel);
	const bool everything = saving == Saving::everything;

	try {
		if (entry.panel && everything && entry.revision != entry.panel->revision()) {
			entry.files.put(segmentd::save(*entry.panel));
			entry.revision = entry.panel->revision();
		}

		const bool layers_changed = entry.panel && collect_layers(entry);

		if (!layers_changed && !everything)
			return;
		if (!entry.files.flush())
			unsaved_.insert(panel);
	} catch (const std::bad_alloc &) {
		unsaved_.insert(panel);
	}
}

Time StateStore::run(Time now)
{
	if (!unsaved_.empty() && now >= next_save_) {
		for (const std::string &panel : std::exchange(unsaved_, {}))
			save(panel, Saving::everything);
		next_save_ = now + (unsaved_.empty() ? save_period : save_retry_period);
	}
	return unsaved_.empty() ? never : next_save_;
}

} // namespace segmentd
