// SPDX-License-Identifier: MIT
/* All that the daemon does, without the bus: it takes requests, and hands each to its part. */
#pragma once

#include "daemon/scheduler/line_pool.h"
#include "daemon/service/layer_owners.h"
#include "daemon/service/panel_manager.h"
#include "daemon/service/trials.h"

namespace segmentd {

struct ServiceOptions {
	ConfigSource config;
	std::string trace_path{};
	/* The first lasts until the next boot, and the second is on a disk. */
	std::string runtime_directory{};
	std::string state_directory{};
};

class Service {
public:
	Service(ServiceOptions options, Config config);

	PanelManager &manager() { return manager_; }
	const std::string &config_path() const { return options_.config.path; }
	const Config &config() const { return config_; }
	LayerOwners &layers() { return layers_; }

	/* Call it once, before run(), and tell client_left() of all who leave from then on. */
	void begin(BusClients clients);
	/* Returns its next deadline. */
	Time run();
	/* Without this, an end is taken for a failure, after which systemd restarts the daemon. */
	void set_stop_reason(StopReason reason) { stop_reason_ = reason; }
	/* Answers all who wait, and stops the panels. Replies and the observer are then let go. */
	void stop() noexcept;

	/*
	 * These two throw a Refusal, or reply once each panel's true state is known. A reload with
	 * no one to reply to only logs its error.
	 */
	void reload(const Reply &reply);
	/* Runs a panel with another board until its owner leaves, or gives no text. */
	void try_board(const std::string &panel, const std::string &text, const std::string &owner,
		       const Reply &reply);
	/* Replies once each panel is dark or lit again, or is known to be offline. */
	void suspend(bool suspended, const Reply &reply);
	void client_left(const std::string &owner);

private:
	const PanelConfig &configured(const std::string &panel) const;
	Config next_config() const noexcept;
	void check_room(const Reply &reply) const;
	void answer(const Refusal *refusal);

	const ServiceOptions options_;
	Config config_;
	SystemClock clock_;
	LinePool pool_;
	TimeWatch time_watch_{options_.runtime_directory};
	StateStore store_;
	PanelManager manager_{pool_, clock_, store_};
	LayerOwners layers_{manager_};
	Trials trials_;
	std::vector<Reply> waiting_;
	bool has_parsed_ = true;
	StopReason stop_reason_ = StopReason::restart;
};

} // namespace segmentd
