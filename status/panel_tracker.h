// SPDX-License-Identifier: MIT
/* Keeps a presenter, a dimmer and an alerter on each panel, as panels and daemons come and go. */
#pragma once

#include "status/alerter.h"
#include "status/dimmer.h"
#include "status/presenter.h"

namespace segmentd::status {

class PanelTracker {
public:
	PanelTracker(Session &session, Machine &machine, Plans plans, std::string state_directory);

	/* Panels whose plan is the same are not disturbed. */
	void replace(Plans plans);
	/* Waits for the daemon, the descriptors or the deadline. */
	void wait(std::span<pollfd> others, Time deadline);
	/* Returns when there will be more to do. */
	Time run(Now now, bool news);
	/* Nobody would be there to end a night. */
	void stop();

private:
	const PanelPlan *plan_for(const std::string &panel) const;
	void survey(Time now);
	void follow(const PanelInfo &panel);
	Time dim(const std::string &panel, Now now);
	void attempt(const std::string &panel, Time now, const std::function<void()> &work);

	Session &session_;
	Machine &machine_;
	Plans plans_;
	const std::string state_directory_;
	std::map<std::string, Presenter> presenters_;
	std::map<std::string, Dimmer> dimmers_;
	/* For each panel that has had a plan, whether or not it is there. */
	std::map<std::string, Alerter> alerters_;
	/* The panels that can be drawn on now. */
	std::set<std::string> present_;
	/* Those whose presenters have looked at the host since its last news. */
	std::set<std::string> up_to_date_;
	/* Those with a plan and no panel, which has been logged. */
	std::set<std::string> unknown_;
	std::map<std::string, std::string> troubles_;
	/* By path: when someone last pressed a key there. */
	std::map<std::string, Time> touched_;
	Time next_survey_{};
};

} // namespace segmentd::status
