// SPDX-License-Identifier: MIT
#include "status/crash_loops.h"

#include <fmt/format.h>

#include "lib/files/toml.h"

namespace segmentd::status {

constexpr unsigned crashes_of_a_loop = 3;
constexpr Duration lasting_run = 1min;

CrashLoops::CrashLoops(const std::string &directory) : file_(directory, "crashes")
{
	file_.load([this](const Value &file) {
		for (const Value &unit : file.fields()) {
			const Settings record(unit);
			const std::optional<int64_t> since =
				record.require("running_since_ns").integer();

			units_[unit.name] = {record.require("crashes").number(0, crashes_of_a_loop),
					     since ? Time(*since * 1ns) : never};
		}
	});
}

void CrashLoops::save()
{
	std::string text;

	for (const auto &[unit, record] : units_)
		text += fmt::format("[{}]\ncrashes = {}\nrunning_since_ns = {}\n",
				    toml_string(unit), record.crashes,
				    record.running_since.time_since_epoch().count());
	file_.save(text);
}

void CrashLoops::note_crash(const std::string &unit, Time began, Time now)
{
	if (began != Time() && now - began >= lasting_run)
		return forget(unit);

	Record &record = units_[unit];

	record = {std::min(record.crashes + 1, crashes_of_a_loop)};
	save();
}

void CrashLoops::note_running(const std::string &unit, Time now)
{
	const auto found = units_.find(unit);

	if (found == units_.end() || found->second.running_since != never)
		return;
	found->second.running_since = now;
	save();
}

void CrashLoops::forget(const std::string &unit)
{
	if (units_.erase(unit))
		save();
}

Time CrashLoops::run(Time now)
{
	Time next = never;

	for (const std::string &unit : suspects()) {
		const Time lasted = moved(units_.at(unit).running_since, lasting_run);

		if (now >= lasted)
			forget(unit);
		else
			next = std::min(next, lasted);
	}
	return std::min(next, file_.retry(now));
}

Names CrashLoops::looping() const
{
	Names names;

	for (const auto &[unit, record] : units_)
		if (record.crashes >= crashes_of_a_loop)
			names.push_back(unit);
	return names;
}

} // namespace segmentd::status
