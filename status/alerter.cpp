// SPDX-License-Identifier: MIT
#include "status/alerter.h"

namespace segmentd::status {

void Alerter::configure(std::vector<Alert> alerts, Time now)
{
	alerts_ = std::move(alerts);
	raised_.configure(alerts_, now);
}

void Alerter::fit(const PanelInfo &panel)
{
	layer_.fit(panel, alerts_);
	if (!alerts_.empty())
		session_.follow_layers();
	/* A key keeps away one that passes by, and may end another's sound. */
	if (std::ranges::any_of(alerts_, [](const Alert &alert) {
		    return !alert.stays() || alert.shown.sound;
	    }))
		session_.follow_touches();
}

void Alerter::hear(const News &news, Time now)
{
	if (news.touched.contains(panel_path(panel_)))
		last_touch_ = now;
	for (const auto &[path, key] : news.closed)
		raised_.answer(layer_.alert_at(path));
}

Time Alerter::show(Time now)
{
	const auto has_question = [this] {
		const std::optional<PanelInfo> panel = session_.find_panel(panel_);

		return panel && panel->has_question;
	};

	raised_.silence(layer_.take_silenced());
	if (const Alert *alert =
		    turns_.choose(raised_.raised(), {last_touch_, has_question}, now)) {
		const Alert shown = raised_.begin_turn(*alert);

		turns_.prolong(layer_.show(&shown));
	} else {
		layer_.show(nullptr);
	}
	return turns_.deadline();
}

} // namespace segmentd::status
