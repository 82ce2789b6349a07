// SPDX-License-Identifier: MIT
#include "daemon/state/panel_store.h"

#include "lib/base/log.h"

namespace segmentd {

constexpr Duration save_period = 100ms;
constexpr Duration save_retry_period = 1s;

PanelStore::PanelStore(StateFiles files, std::unique_ptr<DiskStore> disk,
		       std::optional<RememberedFile> on_disk, const BusClients &clients,
		       std::function<void()> on_busy)
	: files_(std::move(files)), disk_(std::move(disk)), on_disk_(std::move(on_disk)),
	  clients_(clients), on_busy_(std::move(on_busy))
{
}

/* What a panel shows on trial, or cannot show for a broken board, must not replace its content. */
bool PanelStore::is_following() const
{
	return panel_ && panel_->config().trial_owner.empty() && panel_->config().broken.empty();
}

void PanelStore::client_left(const std::string &owner)
{
	std::erase_if(layers_, [&](const SavedLayer &layer) { return layer.owner == owner; });
	disk_->client_left(owner);
}

void PanelStore::load(Now now)
{
	own_ = files_.load(panel_->board(), now);
	for (const std::string &file : files_.found_layers()) {
		std::optional<SavedLayer> layer = files_.load_layer(file, now);
		const bool has_owner = layer && layer->bus == clients_.bus_id &&
				       clients_.names.contains(layer->owner);

		/* A file whose layer does not come back is removed by the first save. */
		stamps_[file] = {};
		if (layer && (has_owner || !layer->name.empty()))
			layers_.push_back(std::move(*layer));
	}

	uint64_t generation =
		std::max(own_ ? own_->generation : 0, on_disk_ ? on_disk_->generation : 0);

	for (const SavedLayer &layer : layers_)
		generation = std::max(generation, layer.generation);
	/* With no file, a boot gives the panel what it has now. */
	disk_->begin(on_disk_ && on_disk_->generation ? on_disk_->remembered
						      : remembered_by(*panel_),
		     panel_->config().remember.is_default, generation);
}

/*
 * Either folder may have been full, so the later save of each layer wins. Where both agree, the
 * runtime file is kept, since it also has what a power cut would end.
 */
std::vector<SavedLayer> PanelStore::take_later_layers(const RememberedFile &disk, Now now)
{
	const std::vector<SavedLayer> &stored = disk.remembered.layers;
	const bool is_disk_behind = own_ && own_->generation > disk.generation;
	std::vector<SavedLayer> later;

	std::erase_if(layers_, [&](const SavedLayer &layer) {
		const auto twin = std::ranges::find(stored, layer.name, &SavedLayer::name);
		const auto on_disk = twin == stored.end() ? std::nullopt : std::optional(*twin);

		return layer.generation < disk.generation && after_power_cut(layer) != on_disk;
	});
	for (const SavedLayer &layer : stored) {
		const bool was_closed = is_disk_behind && !stamps_.contains(layer.name);

		if (was_closed || std::ranges::count(layers_, layer.name, &SavedLayer::name))
			continue;
		if (std::optional<SavedLayer> begun_now = after_power_cut(layer, now))
			later.push_back(std::move(*begun_now));
	}
	return later;
}

SavedLayer PanelStore::snapshot(const Layer &layer, uint64_t generation) const
{
	SavedLayer saved = segmentd::save(layer, clients_.bus_id);

	saved.generation = generation;
	return saved;
}

/* Null if there is no room for it. */
const Layer *PanelStore::restore_layer(const SavedLayer &saved, Now now)
{
	try {
		return &restore(*panel_, saved, now);
	} catch (const Refusal &refusal) {
		log::warning("{}: layer {} is dropped: {}", panel_->config().name,
			     file_name_of(saved.name, saved.id), refusal.what());
		return nullptr;
	}
}

void PanelStore::restore_all(Now now)
{
	if (own_)
		restore(*panel_, *own_, now);
	if (on_disk_) {
		if (!own_ || own_->generation < on_disk_->generation)
			recall_settings(*panel_, on_disk_->remembered);
		for (const SavedLayer &saved : take_later_layers(*on_disk_, now))
			restore_layer(saved, now);
	}
	for (const SavedLayer &saved : layers_) {
		const Layer *layer = restore_layer(saved, now);
		const bool is_whole = layer && snapshot(*layer, saved.generation) == saved;

		/* What has been dropped must not return, so such a file is written anew. */
		stamps_[file_name_of(saved.name, saved.id)] = is_whole ? stamp_of(*layer) : Stamp();
	}
	on_disk_.reset();
	own_.reset();
	layers_ = {};
}

void PanelStore::adopt(Panel &panel, Now now)
{
	panel_ = &panel;
	if (is_following()) {
		if (!std::exchange(is_loaded_, true))
			load(now);
		restore_all(now);
		revision_ = kept_revision_ = remembered_revision_ = std::nullopt;
	}
	panel.set_saver(this);
	publish_fault();
}

void PanelStore::note_change()
{
	if (!is_following())
		return;
	save(Saving::layers);
	if (revision_ != panel_->revision())
		save_later();
}

void PanelStore::release()
{
	if (is_following()) {
		save(Saving::everything);
		own_ = segmentd::save(*panel_);
		for (const auto &layer : panel_->layers().all())
			if (layer->is_kept())
				layers_.push_back(snapshot(*layer, disk_->generation()));
	}
	if (panel_)
		std::exchange(panel_, nullptr)->set_saver(nullptr);
}

void PanelStore::forget()
{
	own_.reset();
	layers_ = {};
	stamps_ = {};
	is_loaded_ = true;
	files_.remove_all();
	files_.flush();
	if (std::exchange(on_disk_, std::nullopt) || disk_->generation())
		disk_->remove();
	on_busy_();
}

/* Returns true if that makes a new generation. */
bool PanelStore::update_disk()
{
	if (remembered_revision_ == panel_->remembered_revision())
		return false;

	const bool is_new = disk_->put(remembered_by(*panel_), panel_->config().remember.is_default,
				       panel_->caller(), current_time().steady);

	remembered_revision_ = panel_->remembered_revision();
	if (disk_->is_busy())
		on_busy_();
	return is_new;
}

/*
 * Queues a write for each kept layer that has changed, and a removal for each that has gone.
 * Returns true if there is any.
 */
bool PanelStore::collect_layers()
{
	const uint64_t revision = panel_->layers().kept_revision();
	std::map<std::string, Stamp> stamps;

	if (kept_revision_ == revision)
		return false;
	for (const auto &layer : panel_->layers().all()) {
		if (!layer->is_kept())
			continue;

		const std::string file = file_name_of(layer->name(), layer->id());
		const auto written = stamps_.find(file);

		stamps[file] = stamp_of(*layer);
		if (written == stamps_.end() || written->second != stamps[file])
			files_.put(snapshot(*layer, disk_->generation()));
	}
	for (const auto &[file, stamp] : stamps_)
		if (!stamps.contains(file))
			files_.remove(file);
	kept_revision_ = revision;
	stamps_.swap(stamps);
	return stamps != stamps_;
}

void PanelStore::save_later()
{
	if (!std::exchange(is_unsaved_, true))
		on_busy_();
}

void PanelStore::write_files(Saving saving)
{
	try {
		/* Only the panel's own file can tell a closed layer from a lost file. */
		if (is_following() && update_disk()) {
			revision_.reset();
			saving = Saving::everything;
		}

		const bool everything = saving == Saving::everything;

		if (is_following() && everything && revision_ != panel_->revision()) {
			SavedPanel own = segmentd::save(*panel_);

			own.generation = disk_->generation();
			files_.put(own);
			revision_ = panel_->revision();
		}

		const bool layers_changed = is_following() && collect_layers();

		if ((layers_changed || everything) && !files_.flush())
			save_later();
	} catch (const std::bad_alloc &) {
		save_later();
	}
}

void PanelStore::save(Saving saving)
{
	write_files(saving);
	publish_fault();
}

void PanelStore::sync(const std::string &client, const Reply &reply)
{
	if (disk_->owes(client))
		disk_->sync(client, reply, current_time().steady);
	else
		reply(nullptr);
}

bool PanelStore::publish_fault()
{
	const char *between = files_.fault().empty() || disk_->fault().empty() ? "" : "; ";

	return panel_ && panel_->set_save_fault(files_.fault() + between + disk_->fault());
}

Time PanelStore::run(Time now)
{
	if (is_unsaved_ && now >= next_save_) {
		is_unsaved_ = false;
		write_files(Saving::everything);
		next_save_ = now + (is_unsaved_ ? save_retry_period : save_period);
	}

	const Time next = std::min(disk_->run(now), is_unsaved_ ? next_save_ : never);

	return publish_fault() ? now : next;
}

} // namespace segmentd
