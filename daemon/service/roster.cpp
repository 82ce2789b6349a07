// SPDX-License-Identifier: MIT
#include "daemon/service/roster.h"

#include "lib/base/log.h"

namespace segmentd {

/* After the host has run out of threads, memory or descriptors. */
constexpr Duration start_retry_period = 1s;

void Roster::observe(PanelObserver &observer)
{
	observer_ = &observer;
	for (const auto &[name, running] : running_)
		observer.added(*running.panel, running.module.get());
}

void Roster::want(const PanelConfig &config)
{
	const auto running = running_.find(config.name);

	if (running != running_.end() && !retiring_.contains(config.name) &&
	    running->second.panel->config() == config)
		return;
	waiting_.insert_or_assign(config.name, config);
	next_start_ = {};
	failure_.clear();
	if (running != running_.end())
		retire(config.name);
}

void Roster::want_only(const Config &config)
{
	waiting_.clear();
	failure_.clear();
	for (const auto &[name, running] : running_)
		if (!std::ranges::count(config, name, &PanelConfig::name))
			retire(name);
	for (const PanelConfig &panel : config)
		want(panel);
}

void Roster::retire(const std::string &name)
{
	Running &running = running_.at(name);

	if (!retiring_.insert(name).second)
		return;
	running.panel->retire(false);
	if (running.scheduler)
		running.scheduler->stop();
}

void Roster::remove_retired()
{
	const auto has_stopped = [&](const std::string &name) {
		const auto &scheduler = running_.at(name).scheduler;

		return !scheduler || scheduler->stopped();
	};

	if (!std::ranges::all_of(retiring_, has_stopped))
		return;
	for (const std::string &name : std::exchange(retiring_, {})) {
		remove(name);
		if (!waiting_.contains(name))
			store_.forget(name);
	}
}

void Roster::start_waiting(Now now)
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
		if (!running.scheduler)
			start_thread(running, gate, now.steady);
	gate->arrive();
}

void Roster::add(const PanelConfig &config, Now now)
{
	const auto touched = [this, name = config.name] { touch(name); };
	const auto wake = [this, touched] {
		touched();
		wakeup_.signal();
	};
	Running made;

	if (config.simulated) {
		made.module = std::make_shared<sim::Module>(
			config.board.chip->name, clock_,
			static_cast<unsigned>(now.steady.time_since_epoch().count()),
			sim::Straps{config.board.address, config.board.modules()});
		made.module->on_change(wake);
	}
	made.mailbox = std::make_shared<Mailbox>(wake);
	made.link = std::make_unique<Link>(config.board, config.schedule,
					   pool_.source(config, made.module), clock_, made.mailbox);
	made.panel = std::make_unique<Panel>(config, made.mailbox, now, touched);

	const Running &running = running_.emplace(config.name, std::move(made)).first->second;

	panels_.push_back(running.panel.get());
	store_.adopt(*running.panel, now);
	/* The chip's first frame is then the right one. */
	running.panel->run(now);
	touch(config.name);
	health_revision_++;
	log::debug("{}: started on {} lines", config.name, config.simulated ? "simulated" : "GPIO");
	if (observer_)
		observer_->added(*running.panel, running.module.get());
}

void Roster::start_thread(Running &running, const std::shared_ptr<StartGate> &gate, Time now)
{
	gate->expect();
	try {
		running.scheduler = std::make_unique<Scheduler>(*running.link, *running.mailbox,
								gate, [this] { wakeup_.signal(); });
	} catch (const std::exception &error) {
		gate->arrive();
		running.mailbox->report({true, State::offline,
					 fmt::format("cannot start its thread: {}", error.what())},
					{});
		next_start_ = now + start_retry_period;
	}
}

void Roster::remove(const std::string &name)
{
	const auto entry = running_.extract(name);
	Panel &panel = *entry.mapped().panel;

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

void Roster::touch(const std::string &name)
{
	const std::scoped_lock lock(mutex_);

	touched_.insert(name);
}

void Roster::run_panel(Panel &panel, Now now)
{
	const std::string fault = panel.status().fault;

	earliest_ = std::min(earliest_, panel.run(now));
	health_revision_ += panel.status().fault != fault;
	store_.note_change(panel);
	if (observer_)
		observer_->ran(panel);
}

Time Roster::run(Now now)
{
	std::set<std::string> touched;

	remove_retired();
	if (retiring_.empty() && now.steady >= next_start_)
		start_waiting(now);
	{
		const std::scoped_lock lock(mutex_);

		touched.swap(touched_);
	}
	for (const std::string &name : touched)
		if (const auto running = running_.find(name); running != running_.end())
			run_panel(*running->second.panel, now);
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

void Roster::stop() noexcept
{
	for (auto &[name, running] : running_) {
		/* A thread that has ended for a reload would miss the last frame. */
		const bool ended = retiring_.contains(name);

		if (ended)
			running.scheduler.reset();
		running.panel->retire(true);
		if (ended)
			running.link->flush();
		else if (running.scheduler)
			running.scheduler->stop();
	}
	for (auto &[name, running] : running_)
		running.scheduler.reset();
	while (!running_.empty())
		remove(std::string(running_.begin()->first));
	retiring_.clear();
	observer_ = nullptr;
}

bool Roster::settled() const
{
	return retiring_.empty() && (waiting_.empty() || !failure_.empty()) &&
	       std::ranges::all_of(panels_, [](Panel *panel) { return panel->status().settled; });
}

bool Roster::makes_progress(Time now) const
{
	return std::ranges::all_of(running_, [&](const auto &entry) {
		return !entry.second.scheduler || entry.second.scheduler->makes_progress(now);
	});
}

} // namespace segmentd
