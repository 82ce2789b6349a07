// SPDX-License-Identifier: MIT
/* segmentd-status: shows the clock and the machine's state, and raises alerts. */
#include <sysexits.h>

#include <fmt/format.h>

#include "build_config.h"
#include "lib/base/clock_watch.h"
#include "lib/base/command_line.h"
#include "lib/base/log.h"
#include "lib/base/rate_limit.h"
#include "lib/base/signals.h"
#include "lib/files/text_file.h"
#include "status/handover.h"
#include "status/panel_tracker.h"
#include "status/watchdog.h"

namespace segmentd::status {
namespace {

struct Options {
	std::optional<std::string> config;
	bool session = false;
	bool only_check = false;

	Plans load(Occasion occasion = Occasion::check) const
	{
		return load_plans(config.value_or(SEGMENTD_CONFIG_DIR "/status.toml"),
				  config.has_value(), occasion);
	}
};

void print_plans(const Plans &plans)
{
	for (const auto &[name, plan] : plans)
		fmt::print("{}: {}, {}{}{}\n", name,
			   plan.pages ? counted(plan.pages->size(), "page") : "the clock",
			   plan.icons ? counted(plan.icons->size(), "icon") : "the usual icons",
			   plan.night ? ", night" : "",
			   plan.alerts.empty() ? "" : ", " + counted(plan.alerts.size(), "alert"));
	if (plans.empty())
		fmt::print("Every panel shows the clock and the usual icons.\n");
}

void reload(const Options &options, PanelTracker &tracker)
{
	try {
		tracker.replace(options.load());
	} catch (const FileError &error) {
		log::error("keeping the running configuration: {}", error.what());
	}
}

void serve(const Options &options)
{
	const Signals signals{SIGTERM, SIGINT, SIGHUP};
	Handover handover;
	Watchdog watchdog;
	Plans plans = options.load(Occasion::start);
	const ClockWatch clock_watch;
	Session session(options.session);
	Machine machine{UnitWatcher(session, variable("RUNTIME_DIRECTORY"))};
	PanelTracker tracker(session, machine, std::move(plans), variable("RUNTIME_DIRECTORY"));
	/* A busy folder or a flapping link must not keep us busy. */
	RateLimit looks(200ms, 5);
	bool has_news = true;

	for (int signal = 0; signal != SIGTERM && signal != SIGINT;) {
		const Now now = current_time();
		const bool news = has_news && looks.take(now.steady);

		if (news) {
			machine.events.reset();
			has_news = false;
		}

		/* What has ended by itself is news, so the panels look again at once. */
		machine.units.run(now.steady);

		Time deadline = std::min(tracker.run(now, news), has_news ? looks.next() : never);
		std::vector<pollfd> fds = {{signals.fd(), POLLIN, 0},
					   {clock_watch.fd(), POLLIN, 0},
					   {has_news ? -1 : machine.events.fd(), POLLIN, 0}};

		deadline = std::min(
			{deadline, machine.units.run(now.steady), machine.workers.work_off(),
			 handover.run(current_time().steady), watchdog.run(current_time().steady)});
		machine.workers.add_fds(fds);
		tracker.wait(fds, deadline);
		machine.workers.collect();
		if (fds[1].revents)
			clock_watch.rearm();
		has_news |= fds[1].revents || fds[2].revents;
		signal = fds[0].revents ? signals.take() : 0;
		if (signal == SIGHUP)
			reload(options, tracker);
	}
	tracker.stop();
	Handover::leave(session.descriptor());
}

int start(int argc, char **argv)
{
	Command line("segmentd-status",
		     "Shows the clock and the machine's state on the panels of segmentd.",
		     SEGMENTD_VERSION);
	Options options;

	line.option("--config", "FILE",
		    "Read this file, and not " SEGMENTD_CONFIG_DIR "/status.toml",
		    into(options.config))
		.session_flag(options.session)
		.flag("--check", "Check the configuration and exit", options.only_check);
	if (!line.run(argc, argv))
		return EXIT_SUCCESS;
	if (options.only_check)
		print_plans(options.load());
	else
		serve(options);
	return EXIT_SUCCESS;
}

} // namespace
} // namespace segmentd::status

int main(int argc, char **argv)
{
	std::signal(SIGPIPE, SIG_IGN);
	try {
		segmentd::log::open("segmentd-status", false);
		return segmentd::status::start(argc, argv);
	} catch (const segmentd::UsageError &error) {
		fmt::print(stderr, "segmentd-status: {}\n", segmentd::printable(error.what()));
		return EX_USAGE;
	} catch (const std::exception &error) {
		segmentd::log::error("{}", error.what());
		return dynamic_cast<const segmentd::FileError *>(&error) ? EX_CONFIG : EXIT_FAILURE;
	}
}
