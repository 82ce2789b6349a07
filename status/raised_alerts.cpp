// SPDX-License-Identifier: MIT
#include "status/raised_alerts.h"

#include "lib/base/log.h"
#include "lib/files/toml.h"

namespace segmentd::status {

constexpr Duration longest_doubt = 500ms;

RaisedAlerts::RaisedAlerts(std::string panel, const std::string &directory, MakeProbe make_probe)
	: panel_(std::move(panel)), file_(directory, panel_ + ".alerts"),
	  make_probe_(std::move(make_probe))
{
	file_.load([this](const Value &file) {
		for (const Value &alert : file.fields()) {
			const Settings state(alert);

			states_[alert.name] = {state.require("subject").text(),
					       {true, state.flag("beyond")},
					       state.flag("answered")};
			states_[alert.name].is_silenced = state.flag("silenced");
			if (const Value *day = state.find("day"))
				states_[alert.name].day = day->number(0, UINT_MAX);
		}
	});
}

void RaisedAlerts::save()
{
	std::string text;

	for (const auto &[name, state] : states_)
		text += fmt::format("[{}]\nsubject = {}\nbeyond = {}\nanswered = {}\n"
				    "silenced = {}\nday = {}\n",
				    toml_string(name), toml_string(state.subject),
				    state.verdict.is_beyond, state.is_answered, state.is_silenced,
				    state.day);
	file_.save(text);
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

/* Brings its state in line with its condition. Returns true if that has changed it. */
bool RaisedAlerts::follow(const Entry &entry, WallTime wall)
{
	const std::string &name = entry.alert.name;

	if (!entry.watch.holds()) {
		const bool has_ended = states_.erase(name);

		if (has_ended)
			log::info("{}: alert {} ends", panel_, name);
		return has_ended;
	}

	State &state = states_[name];
	const unsigned day = day_of(entry.alert.condition, wall);
	/* The service may have been stopped, or the machine asleep, since yesterday's. */
	const bool begins = !state.verdict.holds || (state.day && state.day != day);
	const bool has_changed =
		begins || state.day != day || state.verdict != entry.watch.evaluator().verdict();

	if (begins) {
		log::warning("{}: alert {} begins", panel_, name);
		state = {subject_of(entry.alert.condition)};
	}
	state.verdict = entry.watch.evaluator().verdict();
	state.day = day;
	return has_changed;
}

Time RaisedAlerts::run(Now now, bool news)
{
	Time next = never;
	bool has_changed = false;

	for (Entry &entry : entries_) {
		next = std::min(next, entry.watch.run(now, news));
		if (entry.watch.evaluator().has_observed() || now.steady >= entry.doubted_until)
			entry.doubted_until = {};
		else
			next = std::min(next, entry.doubted_until);
		has_changed |= follow(entry, now.wall);
	}
	if (has_changed)
		save();
	return std::min(next, file_.retry(now.steady));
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

Alert RaisedAlerts::begin_turn(Alert alert)
{
	State &state = states_.at(alert.name);

	state.has_had_turn = true;
	if (state.is_silenced)
		alert.shown.sound.reset();
	return alert;
}

void RaisedAlerts::silence(const std::string &name)
{
	const auto name_of = [](const Entry &entry) { return entry.alert.name; };
	const auto silenced =
		name.empty() ? entries_.end() : std::ranges::find(entries_, name, name_of);

	if (silenced == entries_.end())
		return;
	for (const Entry &entry : entries_) {
		const auto state = states_.find(entry.alert.name);

		/* The key is not known, so only the same keys can tell that it ends theirs. */
		if (state != states_.end() && state->second.has_had_turn &&
		    entry.alert.closing_keys == silenced->alert.closing_keys)
			state->second.is_silenced = true;
	}
	log::info("{}: alert {} is silenced", panel_, name);
	save();
}

} // namespace segmentd::status
