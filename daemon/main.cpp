// SPDX-License-Identifier: MIT
#include <grp.h>
#include <pwd.h>
#include <sysexits.h>
#include <unistd.h>

#include "backends/kernel/evdev.h"
#include "backends/kernel/led.h"
#include "build_config.h"
#include "daemon/memory.h"
#include "daemon/scheduler/scheduler.h"
#include "daemon/service/systemd_notifier.h"
#include "daemon/stages/command.h"
#include "daemon/stages/presence.h"
#include "dbus/server.h"
#include "lib/base/clock_watch.h"
#include "lib/base/command_line.h"
#include "lib/base/log.h"
#include "lib/base/signals.h"
#include "lib/board/catalog.h"
#include "lib/config/warnings.h"
#include "lib/files/text_file.h"

namespace segmentd {
namespace {

/* The name is taken once every panel's state is known, but one hung panel must not stop it. */
constexpr Duration longest_start = 3s;
/* The unit's RestartKillSignal. It kills 0.4.0 and before, which also keeps the picture. */
constexpr int restart_signal = SIGUSR2;

int check(const Config &config)
{
	int result = EXIT_SUCCESS;

	for (const PanelConfig &panel : config) {
		if (panel.broken.empty()) {
			fmt::print("{}: {}, {}, {}, {}{}{}\n", panel.name, panel.board.chip->name,
				   counted(panel.board.digits.size(), "digit"),
				   counted(panel.board.icons.size(), "icon"),
				   counted(panel.board.keys.size(), "key"),
				   panel.uinput ? ", uinput" : "",
				   panel.stages.empty()
					   ? ""
					   : ", " + counted(panel.stages.size(), "stage"));
			for (const std::string &warning : warnings_about(panel))
				fmt::print(stderr, "{}: warning: {}\n", panel.name, warning);
		} else {
			fmt::print(stderr, "{}\n", panel.broken);
			result = EX_CONFIG;
		}
	}
	if (config.empty())
		fmt::print("No panel is configured.\n");
	return result;
}

/* For units/grant-devices. A device that is not there yet still needs its kernel module. */
int list_devices(const Config &config)
{
	for (const PanelConfig &panel : config) {
		if (panel.uinput)
			fmt::print("/dev/uinput\n");
		for (const ModuleConfig &module : panel.modules) {
			try {
				if (module.bus && module.uses_kernel_bus())
					fmt::print("{}\n", printable(node_path(*module.bus)));
			} catch (const PinError &) {
				fmt::print("/dev/i2c-\n");
			}
		}
		for (const HostPart &part : panel.parts) {
			if (!part.kernel_led.empty() && !panel.simulated)
				fmt::print("{}\n", led_path(part.kernel_led));
			try {
				if (!part.input.empty() && !panel.simulated)
					fmt::print("{}\n", printable(input_path(part.input)));
			} catch (const PinError &) {
				fmt::print("/dev/input/event\n");
			}
		}
	}
	return EXIT_SUCCESS;
}

void become(const std::string &name)
{
	const passwd *user = getpwnam(name.c_str());

	if (!user)
		throw UsageError("there is no user " + quote(name));
	if (setgroups(0, nullptr) != 0 || setgid(user->pw_gid) != 0 || setuid(user->pw_uid) != 0)
		throw std::system_error(errno, std::generic_category(),
					"cannot become " + quote(name));
}

void wait_until_settled(Service &service)
{
	const Time give_up = current_time().steady + longest_start;

	for (service.run(); !service.manager().settled() && current_time().steady < give_up;
	     service.run())
		service.manager().wakeup().wait_until(give_up);
}

/* Returns the signal that ends the daemon. */
int serve(Service &service, Server &server, const Signals &signals, const ClockWatch &clock_watch)
{
	PanelManager &manager = service.manager();
	SystemdNotifier notifier(manager);

	notifier.ready();
	for (;;) {
		Time deadline = service.run();
		const Time now = current_time().steady;

		deadline = std::min(
			{deadline, server.announce(now), notifier.run(now, !server.is_stalled())});

		std::array<pollfd, 3> fds = {{{signals.fd(), POLLIN, 0},
					      {manager.wakeup().fd(), POLLIN, 0},
					      {clock_watch.fd(), POLLIN, 0}}};

		/* One message a turn, so that a flood of calls cannot hold up a key. */
		server.turn(fds, deadline);
		if (fds[1].revents)
			manager.wakeup().clear();
		if (fds[2].revents) {
			clock_watch.rearm();
			std::ranges::for_each(manager.panels(), &Panel::redraw);
		}

		const int signal = fds[0].revents ? signals.take() : 0;

		if (signal == SIGHUP)
			service.reload(nullptr);
		else if (signal)
			return signal;
	}
}

StopReason stop_reason(int signal, const Config &config, Server &server)
{
	const auto has_stages = [](const PanelConfig &panel) { return !panel.stages.empty(); };

	if (signal == restart_signal)
		return StopReason::restart;
	if (signal == SIGTERM && std::ranges::any_of(config, has_stages))
		return server.ask_stop_reason();
	return StopReason::stop;
}

/* The server's destructor stops the service, also after an exception. */
int run(const ServiceOptions &options, const Config &config, bool session)
{
	keep_heap_small();
	keep_threads_small();

	const Signals signals{SIGTERM, SIGINT, SIGHUP, restart_signal};
	const ClockWatch clock_watch;
	const Presence presence(options.config, Presence::daemon);
	Service service(options, config);
	const std::unique_ptr<Server> server = Server::connect(service, session);

	presence.wait_for_stage();
	wait_until_settled(service);
	server->take_name();
	log::info("segmentd {} is running with {}", SEGMENTD_VERSION,
		  counted(config.size(), "panel"));

	const int signal = serve(service, *server, signals, clock_watch);

	SystemdNotifier::stopping();
	service.set_stop_reason(stop_reason(signal, service.config(), *server));
	return EXIT_SUCCESS;
}

int start(int argc, char **argv)
{
	Command line(
		"segmentd",
		"Drives LED and LCD segment displays and their keys, and serves them on D-Bus.",
		SEGMENTD_VERSION);
	ServiceOptions options;
	StillCommand still;
	std::optional<std::string> path;
	std::optional<std::string> user;
	bool session = false;
	bool only_check = false;
	bool only_list = false;
	bool verbose = false;

	line.option("--config", "FILE", "Read this file, and conf.d beside it", into(path))
		.session_flag(session)
		.flag("--check", "Check the configuration and exit", only_check)
		.flag("--list-devices", "Print the nodes that it needs besides GPIO chips",
		      only_list)
		.option("--as-user", "USER", "Give up root first", into(user))
		.flag("--simulate", "Give every panel a simulated chip", options.config.simulate)
		.option("--trace", "FILE.vcd", "Record the lines", into(options.trace_path))
		.flag("--verbose", "Log more", verbose);
	still.declare(line);
	if (!line.run(argc, argv))
		return EXIT_SUCCESS;
	if (still.is_chosen() && (only_check || only_list))
		throw UsageError("--check and --list-devices draw nothing; give either alone");

	options.config.path = path.value_or(default_config_path());
	options.config.host_model = read_host_model();
	options.config.required = path.has_value();
	options.runtime_directory = variable("RUNTIME_DIRECTORY");
	options.state_directory = variable("STATE_DIRECTORY");
	log::open("segmentd", verbose);
	if (user)
		become(*user);

	try {
		const Config config = load_config(options.config);

		if (only_list)
			return list_devices(config);
		if (only_check)
			return check(config);
		if (still.is_chosen())
			return still.run(config, {options.config, options.trace_path});
		if (config.empty() ||
		    std::ranges::any_of(config, [](auto &panel) { return panel.broken.empty(); }))
			return run(options, config, session);
		log::error("{}", config.front().broken);
	} catch (const FileError &error) {
		if (only_check || still.is_chosen())
			fmt::print(stderr, "{}\n", error.what());
		else
			log::error("{}", error.what());
	}
	return EX_CONFIG;
}

} // namespace
} // namespace segmentd

int main(int argc, char **argv)
{
	/* A log reader that goes away must not take the panel with it. */
	std::signal(SIGPIPE, SIG_IGN);
	try {
		return segmentd::start(argc, argv);
	} catch (const segmentd::UsageError &error) {
		fmt::print(stderr, "segmentd: {}\n", segmentd::printable(error.what()));
		return EX_USAGE;
	} catch (const std::exception &error) {
		segmentd::log::write(segmentd::log::Level::error, error.what());
		return EXIT_FAILURE;
	}
}
