// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "backends/system_clock.h"
#include "daemon/scheduler/line_pool.h"
#include "daemon/scheduler/scheduler.h"
#include "daemon/service/panel.h"
#include "daemon/service/state_store.h"

namespace segmentd {

struct ServiceOptions {
	ConfigSource config;
	std::string trace_path{};
	std::string state_directory{};
};

class PanelObserver {
public:
	virtual ~PanelObserver() = default;
	/* The module is null unless the panel is simulated. */
	virtual void added(Panel &panel, sim::Module *module) = 0;
	virtual void removing(Panel &panel) = 0;
};

/* The running panels, and the way from one configuration to the next. */
class Service {
public:
	Service(ServiceOptions options, Config config);

	void start(PanelObserver &observer);
	/* Readable when run() has something to do before its deadline. */
	const Wakeup &wakeup() const { return wakeup_; }
	Time run();
	/* Leaves every panel dark, or showing its stop text. */
	void stop();

	void reload(const Reply &reply);
	/* Runs a panel with another board until its owner leaves, or gives no text. */
	void try_board(const std::string &panel, const std::string &text, const std::string &owner,
		       const Reply &reply);
	std::shared_ptr<Layer> open_layer(Panel &panel, const std::string &owner, int64_t priority);
	void client_left(const std::string &owner);
	void redraw();

	/* Every panel has been tried once. */
	bool settled() const { return changes_.empty(); }
	bool makes_progress(Time now) const;
	std::string summary() const;

private:
	struct Running {
		std::unique_ptr<Panel> panel;
		std::shared_ptr<sim::Module> module;
		std::shared_ptr<Mailbox> mailbox;
		std::shared_ptr<Link> link;
		bool on_trial = false;
		std::optional<uint64_t> saved_revision{};
	};

	struct Trial {
		std::string owner;
		Board board;
	};

	struct Change {
		Config config;
		std::set<std::string> trials;
		Reply reply;
		enum { waiting, stopping, starting } stage = waiting;
	};

	using Group = std::set<std::string>;

	void request_change(const Reply &reply);
	void advance_changes();
	bool survives(const std::string &name, const Config &config) const;
	void begin(const Config &config);
	void finish(const Change &change);
	void add(const PanelConfig &config, bool on_trial);
	void remove(const std::string &name);
	void save(Running &running);
	Time save_changed(Time now);

	const ServiceOptions options_;
	Config config_;
	PanelObserver *observer_ = nullptr;
	SystemClock clock_;
	Wakeup wakeup_;
	LinePool pool_;
	StateStore store_;
	RateLimit save_limit_{100ms};
	std::map<std::string, Trial> trials_;
	std::list<Change> changes_;
	uint64_t layers_opened_ = 0;
	std::map<std::string, Running> running_;
	std::set<Group> stopping_;
	std::map<Group, std::unique_ptr<Scheduler>> schedulers_;
};

} // namespace segmentd
