// SPDX-License-Identifier: MIT
/*
 * The running panels, and the way from one configuration to the next.
 *
 *   waiting -> running -> retiring -> gone
 *
 * A panel whose configuration changes retires: its threads darken it, and end. Its successor
 * waits until none is retiring, so that every line is free. Only the newest successor waits.
 */
#pragma once

#include "backends/system_clock.h"
#include "daemon/service/running_panel.h"
#include "daemon/state/state_store.h"
#include "lib/base/descriptor.h"

namespace segmentd {

class PanelObserver {
public:
	virtual ~PanelObserver() = default;
	/* The simulation is null unless the panel is simulated. */
	virtual void added(Panel &panel, Simulation *simulation) = 0;
	/* Called after each run of a panel. Its properties change at no other time. */
	virtual void ran(Panel &panel) = 0;
	/* It is also called for a panel whose added() has failed. */
	virtual void removing(Panel &panel) noexcept = 0;
};

class PanelManager {
public:
	PanelManager(LinePool &pool, Clock &clock, StateStore &store)
		: pool_(pool), clock_(clock), store_(store)
	{
	}
	PanelManager(const PanelManager &) = delete;
	PanelManager &operator=(const PanelManager &) = delete;
	~PanelManager() { stop(StopReason::stop); }

	/* The observer is told of the present panels at once, and of later ones until stop(). */
	void observe(PanelObserver &observer);
	/* For the panels that start from now on. */
	void set_time_watch(TimeWatch &watch) { time_watch_ = &watch; }
	/* The panels that the next run() starts show their stage boot. */
	void continue_boot() { is_booting_ = true; }
	/* Makes this panel run with this configuration. If it does already, it is not disturbed. */
	void want(const PanelConfig &config);
	/* Calls want() for each of these panels, and ends all others. */
	void want_only(const Config &config);

	/* Readable when run() has something to do before its deadline. */
	const Wakeup &wakeup() const { return wakeup_; }
	/* Only panels with news or a deadline run. Returns its next deadline. */
	Time run(Now now);
	/* In a restart, only the panels that the next configuration takes over stay as they are. */
	void stop(StopReason reason, const Config &next = {}) noexcept;

	const std::vector<Panel *> &panels() const { return panels_; }
	/* No change is under way, and every panel has been tried once. */
	bool settled() const;
	/* Why a waiting panel could not be started; empty if none has failed. */
	const std::string &failure() const { return failure_; }
	bool makes_progress(Time now) const;
	/* Changes whenever the number of panels or a fault does. */
	uint64_t health_revision() const { return health_revision_; }

private:
	void touch(const std::string &name);
	void run_panel(Panel &panel, Now now);
	void retire(const std::string &name);
	void remove_retired();
	void start_waiting(Now now);
	void add(const PanelConfig &config, Now now);
	void remove(const std::string &name);

	LinePool &pool_;
	Clock &clock_;
	StateStore &store_;
	PanelObserver *observer_ = nullptr;
	TimeWatch *time_watch_ = nullptr;
	Wakeup wakeup_;
	/* Any thread may add to these. */
	std::mutex mutex_;
	std::set<std::string> touched_;
	/* No panel has an earlier deadline. */
	Time earliest_ = never;
	uint64_t health_revision_ = 0;
	std::map<std::string, PanelConfig> waiting_;
	std::map<std::string, RunningPanel> running_;
	std::set<std::string> retiring_;
	std::vector<Panel *> panels_;
	Time next_start_ = never;
	std::string failure_;
	bool is_booting_ = false;
};

} // namespace segmentd
