// SPDX-License-Identifier: MIT
#include "daemon/service/panel_manager.h"

#include "daemon/scheduler/start_gate.h"
#include "lib/base/log.h"

namespace segmentd {

/* How soon a panel is started again after the host ran out of threads, memory or descriptors. */
constexpr Duration start_retry_period = 1s;

void PanelManager::observe(PanelObserver &observer)
{
	observer_ = &observer;
	for (const auto &[name, running] : running_)
		observer.added(running.panel(), running.simulation());
}

void PanelManager::want(const PanelConfig &config)
{
	const auto running = running_.find(config.name);

	if (running != running_.end() && !retiring_.contains(config.name) &&
	    running->second.panel().config() == config)
		return;
	waiting_.insert_or_assign(config.name, config);
	next_start_ = {};
	failure_.clear();
	if (running != running_.end())
		retire(config.name);
}

void PanelManager::want_only(const Config &config)
{
	waiting_.clear();
	failure_.clear();
	for (const auto &[name, running] : running_)
		if (!std::ranges::count(config, name, &PanelConfig::name))
			retire(name);
	for (const PanelConfig &panel : config)
		want(panel);
}

void PanelManager::retire(const std::string &name)
{
	if (retiring_.insert(name).second)
		running_.at(name).stop(StopReason::reload);
}

void PanelManager::remove_retired()
{
	const auto has_stopped = [&](const std::string &name) {
		return running_.at(name).stopped();
	};

	if (!std::ranges::all_of(retiring_, has_stopped))
		return;
	for (const std::string &name : std::exchange(retiring_, {})) {
		remove(name);
		if (!waiting_.contains(name))
			store_.forget(name);
	}
}

void PanelManager::start_waiting(Now now)
{
	const auto gate = std::make_shared<StartGate>();

	next_start_ = never;
	failure_.clear();
	health_revision_++;
	for (auto entry = waiting_.begin(); entry != waiting_.end();) {
		try {
			add(entry->second, now);
			entry = waiting_.erase(entry);
		} catch (const std::exception &error) {
			if (running_.contains(entry->first))
				remove(entry->first);
			failure_ = fmt::format("cannot start panel {}: {}", entry->first,
					       error.what());
			next_start_ = now.steady + start_retry_period;
			++entry;
		}
	}
	for (auto &[name, running] : running_)
		if (!running.start_threads(gate))
			next_start_ = now.steady + start_retry_period;
	gate->arrive();
}

void PanelManager::add(const PanelConfig &config, Now now)
{
	const auto touched = [this, name = config.name] { touch(name); };
	const auto wake = [this, touched] {
		touched();
		wakeup_.signal();
	};
	RunningPanel &running = running_.try_emplace(config.name, config, pool_, clock_, now,
						     RunningPanel::Callbacks{touched, wake})
					.first->second;

	panels_.push_back(&running.panel());
	running.panel().set_time_watch(time_watch_);
	store_.adopt(running.panel(), now);
	if (is_booting_)
		running.panel().show_boot(now);
	running.restore_simulated_switches();
	/*
	 * The panel draws before its threads start, so that the first frame has the restored
	 * content.
	 */
	running.panel().run(now);
	touch(config.name);
	health_revision_++;
	log::debug("{}: started on {} lines", config.name, config.simulated ? "simulated" : "GPIO");
	if (observer_)
		observer_->added(running.panel(), running.simulation());
}

void PanelManager::remove(const std::string &name)
{
	const auto entry = running_.extract(name);
	Panel &panel = entry.mapped().panel();

	std::erase(panels_, &panel);
	health_revision_++;
	store_.release(panel);
	try {
		panel.close(current_time().steady);
	} catch (const std::exception &error) {
		log::error("{}: {}", name, error.what());
	}
	if (observer_)
		observer_->removing(panel);
}

void PanelManager::touch(const std::string &name)
{
	const std::scoped_lock lock(mutex_);

	touched_.insert(name);
}

void PanelManager::run_panel(Panel &panel, Now now)
{
	const std::string fault = panel.status().fault;

	earliest_ = std::min(earliest_, panel.run(now));
	if (panel.status().fault != fault)
		health_revision_++;
	store_.note_change(panel);
	if (observer_)
		observer_->ran(panel);
}

Time PanelManager::run(Now now)
{
	std::set<std::string> touched;

	remove_retired();
	if (retiring_.empty() && now.steady >= next_start_)
		start_waiting(now);
	is_booting_ = false;
	{
		const std::scoped_lock lock(mutex_);

		touched.swap(touched_);
	}
	for (const std::string &name : touched)
		if (const auto running = running_.find(name); running != running_.end())
			run_panel(running->second.panel(), now);
	if (now.steady >= earliest_) {
		earliest_ = never;
		for (Panel *panel : panels_) {
			if (now.steady >= panel->next_due())
				run_panel(*panel, now);
			earliest_ = std::min(earliest_, panel->next_due());
		}
	}
	return std::min(earliest_, retiring_.empty() ? next_start_ : never);
}

static bool takes_over(const Config &next, const PanelConfig &panel)
{
	const auto heir = std::ranges::find(next, panel.name, &PanelConfig::name);

	return heir != next.end() && heir->modules == panel.modules && heir->parts == panel.parts;
}

void PanelManager::stop(StopReason reason, const Config &next) noexcept
{
	for (auto &[name, running] : running_) {
		const bool is_left_behind = reason == StopReason::restart &&
					    !takes_over(next, running.panel().config());

		running.stop(is_left_behind ? StopReason::stop : reason);
	}
	for (auto &[name, running] : running_)
		running.join();
	while (!running_.empty())
		remove(std::string(running_.begin()->first));
	retiring_.clear();
	observer_ = nullptr;
}

bool PanelManager::settled() const
{
	return retiring_.empty() && (waiting_.empty() || !failure_.empty()) &&
	       std::ranges::all_of(panels_, [](Panel *panel) { return panel->status().settled; });
}

bool PanelManager::makes_progress(Time now) const
{
	return std::ranges::all_of(
		running_, [&](const auto &entry) { return entry.second.makes_progress(now); });
}

} // namespace segmentd
