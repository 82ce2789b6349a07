// SPDX-License-Identifier: MIT
#include "daemon/service/service.h"

#include "daemon/memory.h"
#include "lib/base/log.h"
#include "lib/config/warnings.h"

namespace segmentd {

constexpr size_t most_waiting_changes = 256;

static void log_warnings(const Config &config)
{
	for (const PanelConfig &panel : config)
		for (const std::string &warning : warnings_about(panel))
			log::warning("{}: {}", panel.name, warning);
}

Service::Service(ServiceOptions options, Config config)
	: options_(std::move(options)), config_(std::move(config)),
	  pool_(options_.trace_path, config_, clock_),
	  store_(options_.runtime_directory, options_.state_directory,
		 [this] { manager_.wakeup().signal(); })
{
	log_warnings(config_);
	manager_.set_time_watch(time_watch_);
	manager_.want_only(config_);
}

void Service::begin(BusClients clients)
{
	if (note_start(options_.runtime_directory))
		manager_.continue_boot();
	store_.begin(std::move(clients), config_);
}

void Service::check_room(const Reply &reply) const
{
	if (reply && waiting_.size() >= most_waiting_changes)
		throw Refusal(Refusal::limits_exceeded,
			      fmt::format("{} reloads and trials are waiting, which is the limit",
					  waiting_.size()));
}

void Service::reload(const Reply &reply)
{
	check_room(reply);
	has_parsed_ = true;
	try {
		Config config = load_config(options_.config);

		for (const PanelConfig &panel : config)
			if (!panel.broken.empty())
				throw std::runtime_error(panel.broken);
		config_ = std::move(config);
	} catch (const std::exception &error) {
		log::error("keeping the running configuration: {}", error.what());
		if (reply)
			throw Refusal(Refusal::bad_config, error.what());
		return;
	}
	log::info("reloading the configuration");
	log_warnings(config_);
	trials_.end_all();
	manager_.want_only(config_);
	if (reply)
		waiting_.push_back(reply);
}

const PanelConfig &Service::configured(const std::string &panel) const
{
	const auto config = std::ranges::find(config_, panel, &PanelConfig::name);

	if (config == config_.end())
		throw Refusal(Refusal::invalid_args,
			      fmt::format("there is no panel {}; the panels are {}", quote(panel),
					  join(names_of(config_))));
	return *config;
}

void Service::try_board(const std::string &panel, const std::string &text, const std::string &owner,
			const Reply &reply)
{
	check_room(reply);
	for (const Panel *running : manager_.panels())
		if (running->config().name == panel && running->config().trial_owner.empty() &&
		    running->stack().has_urgent() && !text.empty())
			throw Refusal(
				Refusal::access_denied,
				"panel " + panel +
					" shows something urgent; try again when that has ended");
	has_parsed_ = true;
	manager_.want(trials_.set(configured(panel), text, owner));
	waiting_.push_back(reply);
}

void Service::suspend(bool suspended, const Reply &reply)
{
	/* The extra one is for the call below, so that the reply also comes with no panels. */
	const Reply arrive = after_all(manager_.panels().size() + 1,
				       [reply](const Refusal * /* offline */) { reply(nullptr); });

	for (Panel *panel : manager_.panels())
		panel->suspend(suspended, current_time().steady);
	for (Panel *panel : manager_.panels())
		panel->sync(arrive);
	arrive(nullptr);
}

void Service::client_left(const std::string &owner)
{
	layers_.close_all_of(owner);
	store_.client_left(owner);
	for (const std::string &panel : trials_.end_all_of(owner))
		manager_.want(configured(panel));
}

void Service::answer(const Refusal *refusal)
{
	for (const Reply &reply : std::exchange(waiting_, {}))
		reply(refusal);
}

Time Service::run()
{
	const Now now = current_time();
	const Time next = manager_.run(now);

	if (std::exchange(has_parsed_, false))
		return_free_memory();
	if (!waiting_.empty() && manager_.settled()) {
		const Refusal failure(Refusal::offline, manager_.failure());

		answer(manager_.failure().empty() ? nullptr : &failure);
	}
	return std::min(next, store_.run(now.steady));
}

/* What the next daemon will run with. Empty if it would not start. */
Config Service::next_config() const noexcept
{
	try {
		return load_config(options_.config);
	} catch (const std::exception & /* the next start logs it */) {
		return {};
	}
}

void Service::stop() noexcept
{
	const Refusal stopping(Refusal::offline, "segmentd is stopping");

	answer(&stopping);
	manager_.stop(stop_reason_, stop_reason_ == StopReason::restart ? next_config() : Config());
	store_.finish();
}

} // namespace segmentd
