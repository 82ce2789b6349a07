// SPDX-License-Identifier: MIT
#include "cli/draw/closing.h"

#include "cli/common/output.h"

namespace segmentd::cli {

bool print_closing_key(const News &news, const Context &context, const Target &target)
{
	const auto closed = news.closed.find(target.path());

	if (closed == news.closed.end())
		return false;
	if (context.json)
		print_object({{"panel", target.panel().name}, {"key", closed->second}});
	else
		print_line(closed->second);
	return true;
}

namespace {

enum class Fate { open, aside, expired, unclosable, gone };

Fate fate_of_layer(Session &session, const Target &target)
{
	if (const std::optional<LayerInfo> layer = session.find_layer(target.path())) {
		if (layer->has_expired)
			return Fate::expired;
		return layer->closing_keys.empty() ? Fate::unclosable : Fate::open;
	}

	const std::optional<PanelInfo> panel = session.find_panel(target.panel().name);

	if (!panel)
		throw std::runtime_error("panel " + target.panel().name + " has been removed");
	return panel->has_layers_aside() || session.exists(target.path()) ? Fate::aside
									  : Fate::gone;
}

} // namespace

int await_closing(Session &session, const Context &context, const Target &target)
{
	/* Since the layer was last seen, the daemon or a panel has been away. */
	bool has_been_away = false;

	for (;;) {
		Fate fate = Fate::aside;
		const bool is_away =
			session.attempt([&] { fate = fate_of_layer(session, target); }).has_value();
		const bool has_ended = fate != Fate::open && fate != Fate::aside;
		const Time now = current_time().steady;
		const Time next_look = is_away ? now + 1s : never;
		const News news = session.wait({}, has_ended ? now : next_look);

		/* A key's signal comes before any answer that the layer has gone. */
		if (print_closing_key(news, context, target))
			return EXIT_SUCCESS;
		has_been_away =
			(has_been_away && fate != Fate::open) || is_away || news.panels_changed;
		if (fate == Fate::expired)
			return exit_timed_out;
		if (fate == Fate::unclosable)
			throw std::runtime_error("the layer has no closing key any more");
		if (fate == Fate::gone && has_been_away)
			throw std::runtime_error("the layer was lost while its panel was away");
		if (fate == Fate::gone)
			return EXIT_SUCCESS;
	}
}

} // namespace segmentd::cli
