// SPDX-License-Identifier: MIT
#include "dbus/systemd_jobs.h"

#include "lib/base/log.h"

namespace segmentd::bus {

constexpr auto systemd_patience = 2s;

static std::set<std::string> units_being_started(sdbus::IConnection &connection)
{
	/* Its id, its unit, its type, its state, and two paths. */
	using Job = sdbus::Struct<uint32_t, std::string, std::string, std::string,
				  sdbus::ObjectPath, sdbus::ObjectPath>;
	std::vector<Job> jobs;
	std::set<std::string> units;

	make_proxy(connection, "org.freedesktop.systemd1", "/org/freedesktop/systemd1")
		->callMethod("ListJobs")
		.onInterface("org.freedesktop.systemd1.Manager")
		.withTimeout(systemd_patience)
		.storeResultsTo(jobs);
	for (const Job &job : jobs)
		if (std::get<2>(job) == "start")
			units.insert(std::get<1>(job));
	return units;
}

StopReason ask_stop_reason(sdbus::IConnection &connection)
{
	try {
		const std::set<std::string> units = units_being_started(connection);

		if (units.contains("soft-reboot.target"))
			return StopReason::restart;
		if (units.contains("shutdown.target"))
			return StopReason::shutdown;
		/* Its targets may be reached already, but this unit waits for the daemon's end. */
		if (units.contains("segmentd-stage-emergency.service"))
			return StopReason::emergency;
		return StopReason::stop;
	} catch (const sdbus::Error &error) {
		/* In "systemctl poweroff --force", the manager that started us is gone already. */
		const bool is_a_unit = std::getenv("INVOCATION_ID") && std::getenv("WATCHDOG_USEC");

		log::debug("systemd does not tell why the daemon is stopped: {}",
			   error.getMessage());
		return is_a_unit ? StopReason::shutdown : StopReason::stop;
	}
}

} // namespace segmentd::bus
