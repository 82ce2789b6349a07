// SPDX-License-Identifier: MIT
#include "status/raised_alerts.h"

#include "lib/base/log.h"
#include "lib/files/toml.h"
#include "status/runtime_file.h"

namespace segmentd::status {

constexpr Duration longest_doubt = 500ms;

RaisedAlerts::RaisedAlerts(std::string panel, const std::string &directory, MakeProbe make_probe)
	: panel_(std::move(panel)), path_(runtime_path(directory, panel_ + ".alerts")),
	  make_probe_(std::move(make_probe))
{
	load_runtime_file(path_, [this](const Value &file) {
		for (const Value &alert : file.fields()) {
			const Settings state(alert);

			states_[alert.name] = {state.require("subject").text(),
					       {true, state.flag("beyond")},
					       state.flag("answered")};
		}
	});
}

void RaisedAlerts::save() const
{
	std::string text;

	for (const auto &[name, state] : states_)
		text += fmt::format("[{}]\nsubject = {}\nbeyond = {}\nanswered = {}\n",
				    toml_string(name), toml_string(state.subject),
				    state.verdict.is_beyond, state.is_answered);
	save_runtime_file(path_, text);
}

void RaisedAlerts::configure(const std::vector<Alert> &alerts, Time now)
{
	std::list<Entry> old = std::exchange(entries_, {});
	const size_t removed = std::erase_if(states_, [&](const auto &state) {
		const auto alert = std::ranges::find(alerts, state.first, &Alert::name);
		const bool is_gone = alert == alerts.end() ||
				     subject_of(alert->condition) != state.second.subject;

		if (is_gone)
			log::info("{}: alert {} ends, since it is no longer configured so", panel_,
				  state.first);
		return is_gone;
	});

	for (const Alert &alert : alerts) {
		const auto same = std::ranges::find_if(old, [&](const Entry &entry) {
			return entry.alert.name == alert.name &&
			       entry.alert.condition == alert.condition;
		});

		if (same != old.end()) {
			same->alert = alert;
			entries_.splice(entries_.end(), old, same);
			continue;
		}
		entries_.push_back({alert, {alert.condition, make_probe_}});
		if (const auto state = states_.find(alert.name); state != states_.end()) {
			entries_.back().watch.resume(state->second.verdict);
			entries_.back().doubted_until = now + longest_doubt;
		}
	}
	if (removed)
		save();
}

Time RaisedAlerts::run(Now now, bool news)
{
	Time next = never;
	bool has_changed = false;

	for (auto &[alert, watch, doubted_until] : entries_) {
		const auto state = states_.find(alert.name);
		const Evaluator::Verdict before =
			state == states_.end() ? Evaluator::Verdict() : state->second.verdict;

		next = std::min(next, watch.run(now, news));
		if (watch.evaluator().has_observed() || now.steady >= doubted_until)
			doubted_until = {};
		else
			next = std::min(next, doubted_until);
		if (watch.evaluator().verdict() == before)
			continue;

		has_changed = true;
		if (watch.holds() && !before.holds)
			log::warning("{}: alert {} begins", panel_, alert.name);
		if (watch.holds()) {
			states_[alert.name].subject = subject_of(alert.condition);
			states_[alert.name].verdict = watch.evaluator().verdict();
		} else {
			log::info("{}: alert {} ends", panel_, alert.name);
			states_.erase(alert.name);
		}
	}
	if (has_changed)
		save();
	return next;
}

std::vector<const Alert *> RaisedAlerts::raised() const
{
	std::vector<const Alert *> alerts;

	for (const Entry &entry : entries_)
		if (const auto state = states_.find(entry.alert.name);
		    state != states_.end() && !state->second.is_answered &&
		    entry.doubted_until == Time())
			alerts.push_back(&entry.alert);
	return alerts;
}

void RaisedAlerts::answer(const std::string &name)
{
	const auto state = states_.find(name);

	if (state == states_.end() || std::exchange(state->second.is_answered, true))
		return;
	log::info("{}: alert {} is answered", panel_, name);
	save();
}

} // namespace segmentd::status
