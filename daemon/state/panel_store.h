// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/state/disk_store.h"
#include "daemon/state/state_files.h"

namespace segmentd {

/* Who was on the bus when the daemon started. */
struct BusClients {
	std::string bus_id{};
	std::set<std::string> names{};
};

/*
 * Takes one panel's own content and its kept and named layers across a reload, and in files across
 * a restart. What it remembers goes to the disk too.
 */
class PanelStore final : public Saver {
public:
	/* `on_busy` is called when run() has been given something to do. */
	PanelStore(StateFiles files, std::unique_ptr<DiskStore> disk,
		   std::optional<RememberedFile> on_disk, const BusClients &clients,
		   std::function<void()> on_busy);

	/* Gives the panel what was kept for its name, and follows it until release(). */
	void adopt(Panel &panel, Now now);
	/* Saves its layers now, and its own content soon. */
	void note_change();
	/* Sets all aside for the next panel of that name. */
	void release();
	/* Drops the layers that are set aside for this client. */
	void client_left(const std::string &owner);
	/* The panel has been removed. */
	void forget();

	/* Writes what is due, and returns when more will be. */
	Time run(Time now);
	bool is_busy() const { return is_unsaved_ || disk_->is_busy(); }
	/* Waits for the disk. */
	void finish() { disk_->finish(); }

	void save(Saving saving) override;
	void sync(const std::string &client, const Reply &reply) override;
	std::string obstacle() override { return disk_->obstacle(); }

private:
	/* A layer's id and its revision. */
	using Stamp = std::pair<uint64_t, uint64_t>;

	static Stamp stamp_of(const Layer &layer) { return {layer.id(), layer.revision()}; }
	bool is_following() const;
	void load(Now now);
	std::vector<SavedLayer> take_later_layers(const RememberedFile &disk, Now now);
	void restore_all(Now now);
	const Layer *restore_layer(const SavedLayer &saved, Now now);
	SavedLayer snapshot(const Layer &layer, uint64_t generation) const;
	bool update_disk();
	bool collect_layers();
	void save_later();
	void write_files(Saving saving);
	bool publish_fault();

	StateFiles files_;
	const std::unique_ptr<DiskStore> disk_;
	/* As it was at the daemon's start, until the panel has been given it. */
	std::optional<RememberedFile> on_disk_;
	const BusClients &clients_;
	const std::function<void()> on_busy_;
	/* Null between release() and adopt(), and the next two stand in for it. */
	Panel *panel_ = nullptr;
	std::optional<SavedPanel> own_;
	std::vector<SavedLayer> layers_;
	bool is_loaded_ = false;

	/* The revisions that the files have. The stamps are by the names of the files. */
	std::optional<uint64_t> revision_;
	std::optional<uint64_t> kept_revision_;
	std::optional<uint64_t> remembered_revision_;
	std::map<std::string, Stamp> stamps_;
	bool is_unsaved_ = false;
	Time next_save_{};
};

} // namespace segmentd
