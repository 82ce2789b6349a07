// SPDX-License-Identifier: MIT
#include "daemon/state/state_store.h"

#include "lib/base/log.h"

namespace segmentd {

StateStore::StateStore(std::string runtime_directory, std::string state_directory,
		       std::function<void()> wake)
	: runtime_directory_(std::move(runtime_directory)),
	  state_directory_(std::move(state_directory)), wake_(std::move(wake)),
	  found_(list_layer_files(runtime_directory_)), on_disk_(load_remembered(state_directory_))
{
}

PanelStore &StateStore::store_of(const std::string &panel)
{
	if (const auto store = stores_.find(panel); store != stores_.end())
		return store->second;

	StateFiles files(runtime_directory_, panel, std::move(found_[panel]));
	auto disk = std::make_unique<DiskStore>(state_directory_, panel, wake_);
	const auto on_busy = [this, panel] { busy_.insert(panel); };
	std::optional<RememberedFile> on_disk;

	if (const auto file = on_disk_.extract(panel))
		on_disk = std::move(file.mapped());
	found_.erase(panel);
	return stores_
		.try_emplace(panel, std::move(files), std::move(disk), std::move(on_disk), clients_,
			     on_busy)
		.first->second;
}

void StateStore::begin(BusClients clients, const Config &config)
{
	clients_ = std::move(clients);
	remove_unfinished(runtime_directory_);
	remove_unfinished(state_directory_);
	for (const std::string &panel : keys_of(on_disk_))
		if (!std::ranges::count(config, panel, &PanelConfig::name))
			forget(panel);
	/* A kept layer closes with its panel, even if that was removed while no daemon ran. */
	for (auto &[panel, layers] : found_) {
		StateFiles files(runtime_directory_, panel);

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
	clients_.names.erase(owner);
	for (auto &[name, store] : stores_)
		store.client_left(owner);
}

Time StateStore::run(Time now)
{
	Time next = never;

	for (auto name = busy_.begin(); name != busy_.end();) {
		PanelStore &store = stores_.at(*name);

		next = std::min(next, store.run(now));
		name = store.is_busy() ? std::next(name) : busy_.erase(name);
	}
	return next;
}

void StateStore::finish() noexcept
{
	for (const std::string &name : busy_) {
		try {
			stores_.at(name).finish();
		} catch (const std::exception &error) {
			log::error("{}: its last changes are not remembered: {}", name,
				   error.what());
		}
	}
}

} // namespace segmentd
