// SPDX-License-Identifier: MIT
#pragma once

#include "status/alert_layer.h"
#include "status/alert_turns.h"
#include "status/raised_alerts.h"

namespace segmentd::status {

/* One panel's alerts. It follows their conditions even while the daemon is away. */
class Alerter {
public:
	Alerter(Session &session, std::string panel, const std::string &directory,
		MakeProbe make_probe)
		: session_(session), panel_(std::move(panel)),
		  raised_(panel_, directory, std::move(make_probe)), layer_(session)
	{
	}

	void configure(std::vector<Alert> alerts, Time now);
	void hear(const News &news, Time now);
	/* Returns its next deadline. */
	Time watch(Now now, bool news) { return raised_.run(now, news); }

	/* These two are for a panel that is there, and throw a CallError. */
	void fit(const PanelInfo &panel);
	Time show(Time now);

private:
	Session &session_;
	const std::string panel_;
	std::vector<Alert> alerts_;
	RaisedAlerts raised_;
	AlertTurns turns_;
	AlertLayer layer_;
	std::optional<Time> last_touch_;
};

} // namespace segmentd::status
