// SPDX-License-Identifier: MIT
#pragma once

#include <deque>

#include "lib/client/session.h"
#include "status/alert.h"

namespace segmentd::status {

/*
 * Shows one alert at a time on a panel. Each gets a new layer, so that no key closes it for having
 * been seen when another was. Failures throw a CallError.
 */
class AlertLayer {
public:
	explicit AlertLayer(Session &session) : session_(session) {}

	/* Logs what the panel lacks. Call it before show(), and after a change of either. */
	void fit(const PanelInfo &panel, const std::vector<Alert> &alerts);
	/* Null shows none. Returns how long its text takes to scroll by. */
	Duration show(const Alert *alert);
	/* The alert that shows, if a key has just ended its sound. Otherwise empty. */
	std::string take_silenced();
	/* The alert that has lately been on the layer of this path; empty if none has. */
	std::string alert_at(const std::string &path) const;

private:
	void draw(const KeptLayer &layer, const Alert &alert);

	Session &session_;
	PanelInfo panel_;
	std::set<std::string> warnings_;
	/* Without what the panel lacks. */
	std::optional<Alert> shown_;
	std::unique_ptr<KeptLayer> layer_;
	Duration pass_time_{};
	/* A key may close a layer just before its turn ends, so the last few are kept. */
	std::deque<std::pair<std::string, std::string>> recent_;
};

} // namespace segmentd::status
