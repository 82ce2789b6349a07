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

/* Nothing while a key may still close the layer. */
static std::optional<int> status_of_layer(Session &session, const Target &target)
{
	if (const std::optional<LayerInfo> layer = session.find_layer(target.path()))
		return has_expired(*layer) ? std::optional(exit_timed_out) : std::nullopt;

	const std::optional<PanelInfo> panel = session.find_panel(target.panel().name);

	if (!panel)
		throw std::runtime_error("panel " + target.panel().name + " has been removed");
	if (panel->has_layers_aside() || session.exists(target.path()))
		return std::nullopt;
	return EXIT_SUCCESS;
}

int await_closing(Session &session, const Context &context, const Target &target)
{
	for (;;) {
		std::optional<int> status;
		const bool is_away =
			session.attempt([&] { status = status_of_layer(session, target); })
				.has_value();
		const Time now = current_time().steady;
		const Time next_look = is_away ? now + 1s : never;

		/* A key's signal comes before any answer that the layer has gone. */
		if (print_closing_key(session.wait({}, status ? now : next_look), context, target))
			return EXIT_SUCCESS;
		if (status)
			return *status;
	}
}

} // namespace segmentd::cli
