// SPDX-License-Identifier: MIT
#include "status/failed_units.h"

#include <algorithm>
#include <systemd/sd-bus.h>

namespace segmentd::status {

/* Empty if it is not a unit's path. */
static std::string unit_at(const std::string &path)
{
	char *name = nullptr;

	sd_bus_path_decode(path.c_str(), "/org/freedesktop/systemd1/unit", &name);

	const std::unique_ptr<char, void (*)(void *)> owner(name, free);

	return name ? name : "";
}

static bool awaits_restart(const std::string &detail)
{
	return detail.starts_with("auto-restart");
}

static bool is_running(const std::string &state, const std::string &detail)
{
	return state != "failed" && state != "inactive" && !awaits_restart(detail);
}

FailedUnits::FailedUnits(sdbus::IConnection &connection, const std::string &directory)
	: SystemdQuery(connection),
	  changes_(follow("member='PropertiesChanged'",
			  [this](sdbus::Message &signal) { hear(signal); })),
	  loops_(directory)
{
}

std::optional<std::set<std::string>> FailedUnits::names() const
{
	std::optional<std::set<std::string>> all = failed_;

	for (const std::string &unit : loops_.looping())
		if (all)
			all->insert(unit);
	return all;
}

void FailedUnits::begin(Time /* now */)
{
	subscribe();
	ask(manager_call("ListUnits"), [this](sdbus::MethodReply &reply) { take_list(reply); });
}

void FailedUnits::take_list(sdbus::MethodReply &reply)
{
	using Text = std::string;
	using Path = sdbus::ObjectPath;
	std::vector<sdbus::Struct<Text, Text, Text, Text, Text, Text, Path, uint32_t, Text, Path>>
		units;
	std::set<std::string> failed;
	Names stopped = loops_.suspects();

	reply >> units;
	for (const auto &unit : units) {
		const std::string &name = std::get<0>(unit);
		const std::string &state = std::get<3>(unit);
		const std::string &detail = std::get<4>(unit);
		const bool has_job = std::get<7>(unit) != 0;

		if (state == "failed" && !detail.ends_with("before-auto-restart"))
			failed.insert(name);
		if (state != "inactive" || has_job || detail.ends_with("before-auto-restart"))
			std::erase(stopped, name);
		if (is_running(state, detail))
			loops_.note_running(name, current_time().steady);
		/* An earlier run of this service may have counted that crash. */
		if (!failed_ && awaits_restart(detail))
			restarting_.insert(name);
	}
	for (const std::string &unit : stopped)
		loops_.forget(unit);
	failed_ = std::move(failed);
}

/* systemd tells of a service's own properties just before those that it has as a unit. */
void FailedUnits::hear(sdbus::Message &signal)
{
	const std::string unit = unit_at(signal.getPath());
	std::string interface;
	Changes changes;

	signal >> interface;
	if (unit.empty() || (!interface.ends_with(".Service") && !interface.ends_with(".Unit")))
		return;
	signal >> changes;

	const auto text = [&](const char *name) {
		return changes.contains(name) ? changes.at(name).get<std::string>() : "";
	};

	if (run_.unit != unit)
		run_ = {unit};
	if (changes.contains("Result"))
		run_.has_crashed = text("Result") != "success";
	if (const auto start = changes.find("ExecMainStartTimestampMonotonic");
	    start != changes.end())
		run_.began = Time(std::chrono::microseconds(start->second.get<uint64_t>()));
	if (interface.ends_with(".Unit"))
		hear_state(unit, text("ActiveState"), text("SubState"));
}

void FailedUnits::hear_state(const std::string &unit, const std::string &state,
			     const std::string &detail)
{
	const Time now = current_time().steady;
	const bool was_failed = !failed_ || failed_->contains(unit);

	if (state.empty() || state == "failed" || was_failed ||
	    std::ranges::count(loops_.suspects(), unit))
		doubt();
	run_.has_crashed |= state == "failed";
	if (!awaits_restart(detail)) {
		restarting_.erase(unit);
		if (is_running(state, detail))
			loops_.note_running(unit, now);
	} else if (restarting_.insert(unit).second) {
		if (std::exchange(run_.has_crashed, false))
			loops_.note_crash(unit, run_.began, now);
		else
			loops_.forget(unit);
	}
}

} // namespace segmentd::status
