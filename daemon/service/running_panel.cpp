// SPDX-License-Identifier: MIT
#include "daemon/service/running_panel.h"

#include <fmt/format.h>

#include "daemon/host/host.h"
#include "daemon/scheduler/line_pool.h"
#include "daemon/scheduler/scheduler.h"
#include "daemon/simulation/simulation.h"

namespace segmentd {

struct RunningPanel::Worker {
	std::unique_ptr<Job> job;
	/* Null if no thread could be had. */
	std::unique_ptr<Scheduler> scheduler{};
};

RunningPanel::RunningPanel(const PanelConfig &config, LinePool &pool, Clock &clock, Now now,
			   Callbacks callbacks)
	: wake_(std::move(callbacks.wake))
{
	static unsigned links_made = 0;
	const auto host_wakeup = config.parts.empty() ? nullptr : std::make_shared<Wakeup>();
	const auto wake_host = [host_wakeup] { host_wakeup->signal(); };
	Mailboxes mailboxes;

	for (size_t i = 0; i < config.modules.size(); i++)
		mailboxes.chips.push_back(std::make_shared<Mailbox>(wake_));
	if (host_wakeup)
		mailboxes.host = std::make_shared<Mailbox>(wake_, wake_host);
	panel_ = std::make_unique<Panel>(config, mailboxes, now, std::move(callbacks.touched));
	if (config.simulated)
		simulation_ =
			std::make_unique<Simulation>(panel_->config(), clock, wake_, wake_host);
	for (size_t i = 0; i < config.modules.size(); i++) {
		const ModuleConfig &module = config.modules[i];
		BusSource source = pool.source(module, config.board.setup(module.address),
					       simulation_ ? simulation_->chip(i) : nullptr);

		workers_.push_back({std::make_unique<Link>(
			config.board, module.address, config.schedule, std::move(source), clock,
			mailboxes.chips[i], links_made++)});
	}
	if (host_wakeup)
		workers_.push_back({std::make_unique<Host>(
			simulation_ ? simulation_->parts() : config.parts, config.schedule.debounce,
			simulation_ ? simulated_ports(simulation_->lines()) : real_ports(), clock,
			mailboxes.host, host_wakeup)});
}

RunningPanel::~RunningPanel() = default;

void RunningPanel::restore_simulated_switches()
{
	if (!simulation_)
		return;
	for (const Key &input : panel_->board().switches)
		if (panel_->controls().switches_held.contains(input.name))
			simulation_->set_key(input, true);
}

bool RunningPanel::start_threads(const std::shared_ptr<StartGate> &gate)
{
	bool all = true;

	for (Worker &worker : workers_) {
		if (worker.scheduler)
			continue;
		gate->expect();
		try {
			worker.scheduler = std::make_unique<Scheduler>(*worker.job, gate, wake_);
		} catch (const std::exception &error) {
			gate->arrive();
			worker.job->report_failure(
				FaultCode::no_resources,
				fmt::format("cannot start its thread: {}", error.what()));
			all = false;
		}
	}
	return all;
}

void RunningPanel::stop(StopReason reason)
{
	const bool was_stopping = std::exchange(stopping_, true);

	if (was_stopping)
		join();
	panel_->retire(reason);
	for (const Worker &worker : workers_) {
		/*
		 * If a reload has ended the threads already, none is left to send this last frame.
		 */
		if (was_stopping)
			worker.job->flush();
		else if (worker.scheduler)
			worker.scheduler->stop();
	}
}

bool RunningPanel::stopped() const
{
	return std::ranges::all_of(workers_, [](const Worker &worker) {
		return !worker.scheduler || worker.scheduler->stopped();
	});
}

void RunningPanel::join()
{
	for (Worker &worker : workers_)
		worker.scheduler.reset();
}

bool RunningPanel::makes_progress(Time now) const
{
	return std::ranges::all_of(workers_, [&](const Worker &worker) {
		return !worker.scheduler || worker.scheduler->makes_progress(now);
	});
}

} // namespace segmentd
