// SPDX-License-Identifier: MIT
#include "daemon/panel/time_watch.h"

#include <array>
#include <filesystem>
#include <fstream>
#include <sys/timex.h>

#include <fmt/format.h>

#include "backends/kernel/node.h"
#include "lib/base/log.h"
#include "lib/files/text_file.h"

namespace segmentd {
namespace {

/*
 * Before a first sync, the kernel says that its clock may be off by 16 s. Its maxerror grows back
 * to that in nine hours with no reply, but its esterror stays.
 */
bool kernel_was_synchronised()
{
	timex state{};

	return adjtimex(&state) >= 0 && std::min(state.maxerror, state.esterror) < 16'000'000;
}

bool an_rtc_agrees()
{
	std::error_code no_rtc;

	for (const auto &rtc : std::filesystem::directory_iterator(sysfs() + "class/rtc", no_rtc)) {
		const int64_t now = current_time().wall.time_since_epoch() / 1s;
		int64_t seconds = 0;

		if (std::ifstream(rtc.path() / "since_epoch") >> seconds && seconds >= now - 60 &&
		    seconds <= now + 60)
			return true;
	}
	return false;
}

Duration read_clock(clockid_t clock)
{
	timespec time{};

	clock_gettime(clock, &time);
	return time.tv_sec * 1s + time.tv_nsec * 1ns;
}

} // namespace

const char *name_of(TimeSource source)
{
	return std::array{"unknown", "manual", "rtc", "ntp"}.at(static_cast<size_t>(source));
}

/* Both clocks go on through a suspend, and NTP bends both alike. */
TimeWatch::Lead TimeWatch::measure_lead()
{
	constexpr Duration rounding = 10us;
	const Duration before = read_clock(CLOCK_BOOTTIME);
	const Duration wall = read_clock(CLOCK_REALTIME);

	return {wall - read_clock(CLOCK_BOOTTIME) - rounding, wall - before + rounding};
}

TimeWatch::TimeWatch(const std::string &directory)
	: path_(directory.empty() ? "" : directory + "/time")
{
	if (!load())
		save();
	source(current_time().steady);
}

bool TimeWatch::load()
{
	std::ifstream file(path_);
	unsigned source = 0;
	int64_t least = 0;
	int64_t most = 0;

	if (!(file >> source >> least >> most) || source > static_cast<unsigned>(TimeSource::ntp))
		return false;
	source_ = static_cast<TimeSource>(source);
	first_lead_ = {Duration(least), Duration(most)};
	return true;
}

void TimeWatch::save() const
{
	try {
		if (!path_.empty())
			replace_file(path_,
				     fmt::format("{} {} {}\n", static_cast<unsigned>(source_),
						 first_lead_.least.count(),
						 first_lead_.most.count()));
	} catch (const std::system_error &error) {
		log::debug("a restart will forget how the time was set: {}", error.what());
	}
}

TimeSource TimeWatch::look(Time now)
{
	const Lead lead = measure_lead();

	if (kernel_was_synchronised())
		return TimeSource::ntp;
	if (source_ < TimeSource::rtc && rtc_reads_.take(now) && an_rtc_agrees())
		return TimeSource::rtc;
	if (lead.least > first_lead_.most || lead.most < first_lead_.least)
		return TimeSource::manual;
	return TimeSource::unknown;
}

TimeSource TimeWatch::source(Time now)
{
	const TimeSource found = source_ == TimeSource::ntp ? source_ : look(now);

	if (found > source_) {
		source_ = found;
		save();
	}
	return source_;
}

} // namespace segmentd
