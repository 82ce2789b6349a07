// SPDX-License-Identifier: MIT
#include "daemon/service/service.h"

#include <algorithm>

#include "lib/base/log.h"
#include "lib/board/parser.h"
#include "lib/files/toml.h"

namespace segmentd {
namespace {

/* The panels that must share a thread because they share lines. */
std::set<std::set<std::string>> groups_of(const Config &config)
{
	std::map<std::string, std::set<std::string>> users;
	std::set<std::set<std::string>> groups;

	for (const PanelConfig &panel : config) {
		std::set<std::string> group = {panel.name};

		for (const Role role : panel.roles()) {
			std::set<std::string> &sharers = users[panel.line_key(role)];

			sharers.insert(panel.name);
			std::erase_if(groups, [&](const std::set<std::string> &other) {
				const bool shares =
					std::ranges::find_first_of(other, sharers) != other.end();

				if (shares)
					group.insert(other.begin(), other.end());
				return shares;
			});
		}
		groups.insert(group);
	}
	return groups;
}

Board trial_board(const std::string &text, const PanelConfig &panel)
{
	Board board;

	try {
		board = parse_board(parse_toml(decode_text(text, "board"), "board"));
	} catch (const FileError &error) {
		throw Refusal(Refusal::bad_config, error.what());
	}
	if (board.chip != panel.board.chip)
		throw Refusal(Refusal::bad_config, fmt::format("panel {} does not have a {}",
							       panel.name, board.chip->name));
	board.half_period = std::max(board.half_period, panel.board.half_period);
	return board;
}

} // namespace

Service::Service(ServiceOptions options, Config config)
	: options_(std::move(options)), config_(std::move(config)),
	  pool_(options_.trace_path, config_, clock_), store_(options_.state_directory)
{
}

void Service::start(PanelObserver &observer)
{
	observer_ = &observer;
	request_change([](const Refusal *) {});
}

void Service::reload(const Reply &reply)
{
	try {
		Config config = load_config(options_.config);

		for (const PanelConfig &panel : config)
			if (!panel.broken.empty())
				throw std::runtime_error(panel.broken);
		config_ = std::move(config);
	} catch (const std::runtime_error &error) {
		const Refusal refusal(Refusal::bad_config, error.what());

		log::error("keeping the running configuration: {}", error.what());
		reply(&refusal);
		return;
	}
	log::info("reloading the configuration");
	trials_.clear();
	request_change(reply);
}

void Service::try_board(const std::string &panel, const std::string &text, const std::string &owner,
			const Reply &reply)
{
	const auto config = std::ranges::find(config_, panel, &PanelConfig::name);
	const auto trial = trials_.find(panel);

	if (config == config_.end())
		throw Refusal(Refusal::invalid_args,
			      fmt::format("there is no panel {}; the panels are {}", quote(panel),
					  join(names_of(config_))));
	if (trial != trials_.end() && trial->second.owner != owner)
		throw Refusal(Refusal::access_denied,
			      "another client is trying a board on panel " + panel);

	if (text.empty())
		trials_.erase(panel);
	else
		trials_[panel] = {owner, trial_board(text, *config)};
	request_change(reply);
}

void Service::request_change(const Reply &reply)
{
	Change change{config_, {}, reply};

	for (PanelConfig &panel : change.config) {
		const auto trial = trials_.find(panel.name);

		if (trial == trials_.end())
			continue;
		panel.board = trial->second.board;
		panel.board_name = "(on trial)";
		panel.brightness = (panel.board.chip->max_brightness() + 1) / 2;
		panel.text = panel.stop_text = std::nullopt;
		/* A client must not get to choose what the keys type. */
		panel.uinput = false;
		change.trials.insert(panel.name);
	}
	changes_.push_back(std::move(change));
}

bool Service::survives(const std::string &name, const Config &config) const
{
	return std::ranges::count(config, running_.at(name).panel->config());
}

/* Stops the schedulers that cannot stay as they are. Their other panels only pause. */
void Service::begin(const Config &config)
{
	const std::set<Group> wanted = groups_of(config);

	for (const auto &[group, scheduler] : schedulers_) {
		bool stays = wanted.contains(group);

		for (const std::string &name : group) {
			if (survives(name, config))
				continue;
			running_.at(name).panel->retire(false);
			stays = false;
		}
		if (!stays) {
			scheduler->stop();
			stopping_.insert(group);
		}
	}
}

void Service::finish(const Change &change)
{
	for (const Group &group : std::exchange(stopping_, {})) {
		schedulers_.erase(group);
		for (const std::string &name : group) {
			if (survives(name, change.config))
				continue;
			remove(name);
			if (!std::ranges::count(change.config, name, &PanelConfig::name))
				store_.forget(name);
		}
	}
	for (const PanelConfig &panel : change.config)
		if (!running_.contains(panel.name))
			add(panel, change.trials.contains(panel.name));

	for (const Group &group : groups_of(change.config)) {
		std::vector<std::shared_ptr<Link>> links;

		if (schedulers_.contains(group))
			continue;
		for (const std::string &name : group)
			links.push_back(running_.at(name).link);
		schedulers_[group] =
			std::make_unique<Scheduler>(links, [this] { wakeup_.signal(); });
		for (const std::string &name : group)
			running_.at(name).mailbox->on_post(schedulers_[group]->waker());
	}
}

void Service::advance_changes()
{
	const auto has_stopped = [&](const Group &group) {
		return schedulers_.at(group)->stopped();
	};
	const auto was_tried = [](const auto &entry) {
		return entry.second.panel->status().settled;
	};

	for (; !changes_.empty(); changes_.pop_front()) {
		Change &change = changes_.front();

		if (change.stage == Change::waiting) {
			begin(change.config);
			change.stage = Change::stopping;
		}
		if (change.stage == Change::stopping &&
		    std::ranges::all_of(stopping_, has_stopped)) {
			finish(change);
			change.stage = Change::starting;
		}
		/* So that the caller finds each new panel's true state. */
		if (change.stage != Change::starting || !std::ranges::all_of(running_, was_tried))
			return;
		change.reply(nullptr);
	}
}

void Service::add(const PanelConfig &config, bool on_trial)
{
	const auto wake = [this] { wakeup_.signal(); };
	const Now now = current_time();
	Running &running = running_[config.name];

	if (config.simulated) {
		running.module = std::make_shared<sim::Module>(config.board.chip->name, clock_,
							       std::random_device()());
		running.module->on_change(wake);
	}
	running.on_trial = on_trial;
	running.mailbox = std::make_shared<Mailbox>(wake);
	running.link = std::make_shared<Link>(config.board, config.schedule,
					      pool_.source(config, running.module), clock_,
					      running.mailbox);
	running.panel = std::make_unique<Panel>(config, running.mailbox, now.steady);

	if (const auto saved =
		    on_trial || !config.broken.empty() ? std::nullopt : store_.load(config.name))
		running.panel->restore(*saved, now.steady);
	/* The chip's first frame is then the right one. */
	running.panel->run(now);
	log::debug("{}: started on {} lines", config.name, config.simulated ? "simulated" : "GPIO");
	observer_->added(*running.panel, running.module.get());
}

void Service::remove(const std::string &name)
{
	Running &running = running_.at(name);

	running.panel->close(monotonic_now());
	observer_->removing(*running.panel);
	save(running);
	running_.erase(name);
}

void Service::save(Running &running)
{
	const PanelConfig &config = running.panel->config();

	running.saved_revision = running.panel->revision();
	if (!running.on_trial && config.broken.empty())
		store_.save(config.name, running.panel->save());
}

Time Service::save_changed(Time now)
{
	const auto unsaved = [](const auto &entry) {
		return entry.second.saved_revision != entry.second.panel->revision();
	};

	if (std::ranges::none_of(running_, unsaved))
		return never;
	if (!save_limit_.take(now))
		return save_limit_.next();
	for (auto &entry : running_)
		if (unsaved(entry))
			save(entry.second);
	return never;
}

Time Service::run()
{
	const Now now = current_time();
	Time next = never;

	for (auto &[name, running] : running_)
		next = std::min(next, running.panel->run(now));
	advance_changes();
	return std::min(next, save_changed(now.steady));
}

void Service::stop()
{
	const Refusal stopping(Refusal::offline, "segmentd is stopping");

	for (const Change &change : std::exchange(changes_, {}))
		change.reply(&stopping);
	for (auto &[name, running] : running_)
		running.panel->retire(true);
	for (const auto &[group, scheduler] : schedulers_)
		scheduler->stop();
	schedulers_.clear();
	/* These threads may have ended for a reload, before the last frames were ordered. */
	for (const Group &group : stopping_)
		for (const std::string &name : group)
			running_.at(name).link->flush();
	while (!running_.empty())
		remove(std::string(running_.begin()->first));
}

std::shared_ptr<Layer> Service::open_layer(Panel &panel, const std::string &owner, int64_t priority)
{
	size_t owned = 0;

	for (const auto &[name, running] : running_)
		for (const auto &layer : running.panel->stack().layers())
			owned += layer->owner == owner;
	if (owned >= most_layers_a_client)
		throw Refusal(
			Refusal::limits_exceeded,
			fmt::format("this client has {} layers, which is the limit; close one",
				    owned));
	return panel.edit().open(++layers_opened_, owner, priority);
}

void Service::client_left(const std::string &owner)
{
	for (auto &[name, running] : running_)
		if (!running.panel->stack().layers().empty())
			running.panel->edit().close_all_of(owner);
	if (std::erase_if(trials_, [&](const auto &trial) { return trial.second.owner == owner; }))
		request_change([](const Refusal *) {});
}

void Service::redraw()
{
	for (auto &[name, running] : running_)
		running.panel->redraw();
}

bool Service::makes_progress(Time now) const
{
	return std::ranges::all_of(
		schedulers_, [&](const auto &entry) { return entry.second->makes_progress(now); });
}

std::string Service::summary() const
{
	std::string text =
		fmt::format("{} panel{}", running_.size(), running_.size() == 1 ? "" : "s");

	for (const auto &[name, running] : running_)
		if (running.panel->status().state == State::offline)
			text += fmt::format("; {} is offline: {}", name,
					    running.panel->status().fault);
	return text;
}

} // namespace segmentd
