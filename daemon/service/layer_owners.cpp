// SPDX-License-Identifier: MIT
#include "daemon/service/layer_owners.h"

#include <fmt/format.h>

#include "daemon/service/panel_manager.h"

namespace segmentd {

constexpr size_t most_layers_a_client = 16;

static size_t layers_of(const std::string &owner, const Panel &panel)
{
	return static_cast<size_t>(std::ranges::count(panel.layers().all(), owner, &Layer::owner));
}

std::shared_ptr<Layer> LayerOwners::open(Panel &panel, const std::string &owner, int64_t priority)
{
	size_t owned = 0;

	for (const Panel *each : manager_.panels())
		owned += layers_of(owner, *each);

	/* A service may have a background and two layers above it on each panel, however many. */
	const auto is_background = [&](const auto &layer) {
		return layer->owner() == owner && layer->priority() == background;
	};
	const size_t here = layers_of(owner, panel);
	const bool is_exempt =
		priority == background
			? here == 0
			: here <= 2 && std::ranges::any_of(panel.layers().all(), is_background);

	if (owned >= most_layers_a_client && !is_exempt)
		throw Refusal(
			Refusal::limits_exceeded,
			fmt::format("this client has {} layers, which is the limit; close one",
				    owned));
	return panel.layers().open(next_id(panel), owner, priority);
}

std::shared_ptr<Layer> LayerOwners::open_named(Panel &panel, const std::string &name,
					       int32_t priority)
{
	return panel.layers().open_named(next_id(panel), name, priority);
}

/* Ids come from the clock, so that after a restart no path leads to another app's layer. */
uint64_t LayerOwners::next_id(const Panel &panel)
{
	const auto now = static_cast<uint64_t>(current_time().steady.time_since_epoch() / 1us);

	/*
	 * The newer of two layers lies on top, even if the older one's file is from another boot.
	 */
	for (const auto &layer : panel.layers().all())
		last_id_ = std::max(last_id_, layer->id());
	return last_id_ = std::max(last_id_ + 1, now);
}

void LayerOwners::close_all_of(const std::string &owner)
{
	for (Panel *panel : manager_.panels())
		if (layers_of(owner, *panel))
			panel->layers().close_all_of(owner);
}

} // namespace segmentd
