// SPDX-License-Identifier: MIT
#include "status/panel_tracker.h"

#include "lib/base/log.h"

namespace segmentd::status {

constexpr Duration survey_retry = 2s;

PanelTracker::PanelTracker(Session &session, Machine &machine, Plans plans,
			   std::string state_directory)
	: session_(session), machine_(machine), state_directory_(std::move(state_directory))
{
	replace(std::move(plans));
}

void PanelTracker::replace(Plans plans)
{
	plans_ = std::move(plans);
	next_survey_ = {};
	for (const auto &[name, plan] : plans_)
		alerters_.try_emplace(name, session_, name, state_directory_, probes_of(machine_));
	for (auto &[name, alerter] : alerters_)
		alerter.configure(plans_.contains(name) ? plans_.at(name).alerts
							: std::vector<Alert>(),
				  current_time().steady);
}

void PanelTracker::wait(std::span<pollfd> others, Time deadline)
{
	News news{.panels_changed = true};

	attempt("", current_time().steady, [&] { news = session_.wait(others, deadline); });
	if (news.panels_changed)
		next_survey_ = {};
	for (const std::string &path : news.touched)
		touched_[path] = current_time().steady;
	for (auto &[name, alerter] : alerters_)
		alerter.hear(news, current_time().steady);
	for (const HeardKey &key : news.keys)
		for (auto &[name, presenter] : presenters_)
			presenter.hear(key);
}

const PanelPlan *PanelTracker::plan_for(const std::string &panel) const
{
	static const PanelPlan usual;
	const auto plan = plans_.find(panel);

	if (plans_.empty())
		return &usual;
	return plan == plans_.end() ? nullptr : &plan->second;
}

/* One panel's failure costs the others nothing. An empty name is the daemon as a whole. */
void PanelTracker::attempt(const std::string &panel, Time now, const std::function<void()> &work)
{
	std::string trouble;

	try {
		return work();
	} catch (const CallError &error) {
		trouble = error.what();
	} catch (const std::invalid_argument &error) {
		trouble = error.what();
	}
	if (std::exchange(troubles_[panel], trouble) != trouble)
		log::warning("{}", panel.empty() ? trouble : panel + ": " + trouble);
	present_.erase(panel);
	next_survey_ = std::min(next_survey_, now + survey_retry);
}

void PanelTracker::follow(const PanelInfo &panel)
{
	const PanelPlan *plan = plan_for(panel.name);

	session_.close_stray_layers(panel);
	if (const auto alerter = alerters_.find(panel.name); alerter != alerters_.end())
		alerter->second.fit(panel);
	if (const auto old = presenters_.find(panel.name); old != presenters_.end()) {
		if (plan && *plan == old->second.plan())
			return;
		old->second.close();
		presenters_.erase(old);
	}
	if (plan)
		presenters_.try_emplace(panel.name, session_, machine_, panel, *plan);
}

void PanelTracker::survey(Time now)
{
	const bool runs = session_.attach();
	const std::vector<PanelInfo> panels = runs ? session_.panels() : std::vector<PanelInfo>();
	const auto is_missing = [&](const std::string &name) {
		return runs && !std::ranges::count(panels, name, &PanelInfo::name);
	};

	for (auto &[name, dimmer] : dimmers_)
		if (is_missing(name))
			dimmer.forget();
	for (const auto &[name, plan] : plans_) {
		if (is_missing(name) && unknown_.insert(name).second)
			log::warning("there is no panel {}; the panels are {}", name,
				     join(names_of(panels)));
		if (runs && !is_missing(name))
			unknown_.erase(name);
	}
	present_.clear();
	for (const PanelInfo &panel : panels) {
		if (panel.has_layers_aside())
			continue;
		present_.insert(panel.name);
		dimmers_.try_emplace(panel.name, panel.name, state_directory_);
		attempt(panel.name, now, [&] { follow(panel); });
	}
	std::erase_if(presenters_, [&](const auto &entry) { return is_missing(entry.first); });
}

/* Returns when to look again. */
Time PanelTracker::dim(const std::string &panel, Now now)
{
	const PanelPlan *plan = plan_for(panel);
	const std::optional<Night> night = plan ? plan->night : std::nullopt;
	const auto touch = touched_.find(panel_path(panel));
	const Time lit_until =
		night && touch != touched_.end() ? touch->second + night->wake : Time();
	const bool is_lit = now.steady < lit_until;

	dimmers_.at(panel).set(is_lit ? std::nullopt : night_level(night, now.wall), session_);
	if (!night)
		return never;
	if (night->wake > 0ns)
		session_.follow_touches();
	/* A look each minute also follows a new zone, or summer time. */
	return is_lit ? lit_until : now.steady + 1min - now.wall.time_since_epoch() % 1min;
}

Time PanelTracker::run(Now now, bool news)
{
	Time next = never;

	if (news)
		up_to_date_.clear();
	if (now.steady >= next_survey_) {
		next_survey_ = never;
		attempt("", now.steady, [&] { survey(now.steady); });
	}
	for (auto &[name, alerter] : alerters_)
		next = std::min(next, alerter.watch(now, news));
	for (const std::string &name : std::set(present_)) {
		attempt(name, now.steady, [&] {
			if (const auto alerter = alerters_.find(name); alerter != alerters_.end())
				next = std::min(next, alerter->second.show(now.steady));
			if (const auto presenter = presenters_.find(name);
			    presenter != presenters_.end())
				next = std::min(next, presenter->second.run(
							      now, !up_to_date_.contains(name)));
			up_to_date_.insert(name);
			next = std::min(next, dim(name, now));
		});
	}
	for (auto &[name, dimmer] : dimmers_)
		next = std::min(next, dimmer.retry_save(now.steady));
	return std::min(next, next_survey_);
}

void PanelTracker::stop()
{
	for (const std::string &name : std::set(present_))
		attempt(name, {}, [&] { dimmers_.at(name).set(std::nullopt, session_); });
}

} // namespace segmentd::status
