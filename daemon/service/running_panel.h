// SPDX-License-Identifier: MIT
#pragma once

#include "daemon/panel/panel.h"

namespace segmentd {

/* Only declared, since the compiler's memory for their headers counts against 350 MB. */
class LinePool;
class Simulation;
class StartGate;

/* A panel, with a job and a thread for each of its parts. */
class RunningPanel {
public:
	struct Callbacks {
		/* A client's call has given the panel something to do. */
		std::function<void()> touched;
		/* From any thread: a part has news, or a thread has ended. */
		std::function<void()> wake;
	};

	RunningPanel(const PanelConfig &config, LinePool &pool, Clock &clock, Now now,
		     Callbacks callbacks);
	~RunningPanel();

	Panel &panel() const { return *panel_; }
	/* Null unless it is simulated. */
	Simulation *simulation() const { return simulation_.get(); }
	/* After a restore, a simulated panel's switches take the positions that were saved. */
	void restore_simulated_switches();

	/* Starts each thread that is not running yet. Returns false if the system refused one. */
	bool start_threads(const std::shared_ptr<StartGate> &gate);
	/* Returns at once. Each thread sends the last frame, and ends. */
	void stop(StopReason reason);
	bool stopped() const;
	void join();
	bool makes_progress(Time now) const;

private:
	struct Worker;

	const std::function<void()> wake_;
	std::unique_ptr<Panel> panel_;
	std::unique_ptr<Simulation> simulation_;
	std::vector<Worker> workers_;
	bool stopping_ = false;
};

} // namespace segmentd
