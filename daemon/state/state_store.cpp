// SPDX-License-Identifier: MIT
#include "daemon/state/state_store.h"

#include "lib/base/log.h"

namespace segmentd {

constexpr Duration save_period = 100ms;
constexpr Duration save_retry_period = 1s;

/* What a panel shows on trial, or cannot show for a broken board, must not replace its content. */
static bool is_itself(const Panel &panel)
{
	return panel.config().trial_owner.empty() && panel.config().broken.empty();
}

static SavedLayer saved_layer(const Layer &layer)
{
	return {layer.id, static_cast<int32_t>(layer.priority), save(layer.content)};
}

StateStore::Stamps StateStore::stamps_of(const Panel &panel)
{
	Stamps stamps;

	for (const auto &layer : panel.stack().layers())
		if (!layer->name.empty())
			stamps[layer->name] = {layer->id, layer->priority,
					       layer->content.revision()};
	return stamps;
}

void StateStore::adopt(Panel &panel, Now now)
{
	if (!is_itself(panel))
		return;

	const std::string &name = panel.config().name;
	const auto [place, is_new] = entries_.try_emplace(name, Entry{{directory_, name}});
	Entry &entry = place->second;

	if (is_new) {
		entry.own = entry.files.load(panel.board(), now);
		entry.layers = entry.files.load_layers(now);
	}
	if (entry.own)
		panel.restore(*entry.own, now);
	for (const auto &[layer, saved] : entry.layers) {
		try {
			panel.restore(layer, saved, now);
		} catch (const Refusal &refusal) {
			log::warning("{}: layer {} is dropped: {}", name, layer, refusal.what());
		}
		/* What has been dropped must not return, so each file is written anew. */
		entry.stamps[layer] = {};
	}
	entry.own.reset();
	entry.layers.clear();
	entry.revision.reset();
	entry.panel = &panel;
}

void StateStore::note_change(const Panel &panel)
{
	const auto place = entries_.find(panel.config().name);

	if (place == entries_.end() || !place->second.panel || unsaved_.contains(place->first))
		return;
	if (place->second.revision != panel.revision() || place->second.stamps != stamps_of(panel))
		unsaved_.insert(place->first);
}

void StateStore::release(const Panel &panel)
{
	const auto place = entries_.find(panel.config().name);

	if (place == entries_.end() || !place->second.panel)
		return;

	Entry &entry = place->second;

	if (!write(entry))
		unsaved_.insert(place->first);
	entry.panel = nullptr;
	entry.own = panel.save();
	for (const auto &layer : panel.stack().layers())
		if (!layer->name.empty())
			entry.layers[layer->name] = saved_layer(*layer);
}

void StateStore::forget(const std::string &panel)
{
	StateFiles files(directory_, panel);

	entries_.erase(panel);
	unsaved_.erase(panel);
	files.remove_all();
	files.flush();
}

bool StateStore::write(Entry &entry)
{
	try {
		if (entry.panel)
			collect(entry, *entry.panel);
		return entry.files.flush();
	} catch (const std::bad_alloc &) {
		return false;
	}
}

void StateStore::collect(Entry &entry, const Panel &panel)
{
	const Stamps stamps = stamps_of(panel);

	if (entry.revision != panel.revision())
		entry.files.put(panel.save());
	for (const auto &[name, stamp] : entry.stamps)
		if (!stamps.contains(name))
			entry.files.remove(name);
	for (const auto &layer : panel.stack().layers())
		if (!layer->name.empty() && entry.stamps[layer->name] != stamps.at(layer->name))
			entry.files.put(layer->name, saved_layer(*layer));
	entry.revision = panel.revision();
	entry.stamps = stamps;
}

Time StateStore::run(Time now)
{
	if (!unsaved_.empty() && now >= next_save_) {
		std::erase_if(unsaved_,
			      [&](const std::string &name) { return write(entries_.at(name)); });
		next_save_ = now + (unsaved_.empty() ? save_period : save_retry_period);
	}
	return unsaved_.empty() ? never : next_save_;
}

} // namespace segmentd
