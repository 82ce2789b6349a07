// SPDX-License-Identifier: MIT
#include "daemon/stages/sender.h"

#include <csignal>
#include <list>

#include "backends/system_clock.h"
#include "daemon/panel/hardware.h"
#include "daemon/scheduler/line_pool.h"
#include "daemon/simulation/simulation.h"
#include "daemon/stages/presence.h"
#include "lib/base/signals.h"

namespace segmentd {
namespace {

struct Pending {
	Still still;
	/* The chips that the last try missed, so that the next try shows no half text. */
	uint32_t lost = 0;
};

using Stills = std::map<std::string, Pending>;
using Failures = std::map<std::string, std::string>;

PanelConfig without_inputs(PanelConfig panel)
{
	panel.board.keys.clear();
	panel.board.switches.clear();
	return panel;
}

Mailboxes mailboxes_for(const PanelConfig &panel)
{
	Mailboxes mailboxes;

	while (mailboxes.chips.size() < panel.modules.size())
		mailboxes.chips.push_back(std::make_shared<Mailbox>([] {}));
	return mailboxes;
}

/* A panel's chips, without its keys and its parts on the host. */
class BareChips {
public:
	/* With nothing pending, the panel's lines are only held idle. */
	BareChips(const PanelConfig &config, Pending *pending, LinePool &pool, Clock &clock)
		: config_(without_inputs(config)), pending_(pending)
	{
		if (config_.simulated)
			simulation_.emplace(
				config_, clock, [] {}, [] {});
		for (size_t i = 0; i < config_.modules.size(); i++) {
			ModuleConfig module = config_.modules[i];

			if (!pending)
				module.lines.erase(Role::backlight);
			links_.emplace_back(
				config_.board, module.address, config_.schedule,
				pool.source(module, config_.board.setup(module.address),
					    simulation_ ? simulation_->chip(i) : nullptr),
				clock, mailboxes_.chips[i]);
		}
		if (pending)
			hardware_.show_last(
				without_chips(pending->still, pending->lost, config_.board));
	}

	const std::string &name() const { return config_.name; }

	void idle_lines()
	{
		for (Link &link : links_) {
			try {
				link.claim();
			} catch (const Fault &) {
				/* send() meets it again, and reports it. */
				continue;
			}
		}
	}

	/* Returns the fault, if there is one. */
	std::string send()
	{
		std::ranges::for_each(links_, &Link::flush);
		hardware_.read_news();
		if (std::exchange(pending_->lost, hardware_.status().lost) !=
		    hardware_.status().lost) {
			hardware_.show_last(pending_->still);
			std::ranges::for_each(links_, &Link::flush);
			hardware_.read_news();
		}
		return hardware_.status().fault;
	}

private:
	const PanelConfig config_;
	Pending *const pending_;
	const Mailboxes mailboxes_ = mailboxes_for(config_);
	Hardware hardware_{config_, mailboxes_,
			   [](unsigned /* source */, const KeyChange & /* change */) {}};
	std::optional<Simulation> simulation_;
	std::list<Link> links_;
};

std::set<std::string> lines_of(const PanelConfig &panel)
{
	std::set<std::string> lines;

	for (const ModuleConfig &module : panel.modules)
		for (const Role role : module.roles())
			lines.insert(module.line_key(role));
	return lines;
}

/* A chip whose strobe floats would take the frames of another on its clock for its own. */
bool is_in_the_way(const PanelConfig &panel, const Config &config, const Stills &stills)
{
	const std::set<std::string> own = lines_of(panel);
	const auto is_own = [&](const std::string &line) { return own.contains(line); };

	return std::ranges::any_of(config, [&](const PanelConfig &other) {
		return stills.contains(other.name) && std::ranges::any_of(lines_of(other), is_own);
	});
}

/* Takes each still that a panel now shows off the list. No line is held afterwards. */
void send_once(const Config &config, LinePool &pool, Clock &clock, Stills &stills,
	       Failures &failures)
{
	std::list<BareChips> panels;

	for (const PanelConfig &panel : config) {
		if (stills.contains(panel.name))
			panels.emplace_back(panel, &stills.at(panel.name), pool, clock);
		else if (is_in_the_way(panel, config, stills))
			panels.emplace_back(panel, nullptr, pool, clock);
	}
	std::ranges::for_each(panels, &BareChips::idle_lines);
	for (BareChips &panel : panels) {
		if (!stills.contains(panel.name()))
			continue;
		failures[panel.name()] = panel.send();
		if (failures[panel.name()].empty()) {
			failures.erase(panel.name());
			stills.erase(panel.name());
		}
	}
}

/* Returns false if a daemon runs, and then touches nothing. */
bool send_unless_driven(const Config &config, const ConfigSource &source, LinePool &pool,
			Clock &clock, Stills &stills, Failures &failures)
{
	const Presence presence(source, Presence::stage);

	if (presence.sees(Presence::daemon)) {
		for (const auto &[name, still] : stills)
			failures[name] = "the daemon is driving it; use segctl, or stop the daemon";
		return false;
	}
	send_once(config, pool, clock, stills, failures);
	return true;
}

} // namespace

Failures send_stills(const Config &config, const StillChooser &choose, const SendOptions &options)
{
	/* A signal is taken between two tries, so that no chip is left with half a picture. */
	const Signals signals{SIGTERM, SIGINT, SIGHUP};
	const Time began = current_time().steady;
	SystemClock clock;
	LinePool pool(options.trace_path, config, clock);
	pollfd interrupt{signals.fd(), POLLIN, 0};
	Stills stills;
	Failures failures;

	for (const PanelConfig &panel : config) {
		try {
			if (!panel.broken.empty())
				failures[panel.name] = panel.broken;
			else if (const std::optional<Still> still = choose(panel))
				stills.emplace(panel.name, Pending{*still});
		} catch (const std::invalid_argument &error) {
			failures[panel.name] = error.what();
		}
	}
	pool.lock_nodes_exclusively();
	while (!interrupt.revents && !stills.empty() &&
	       send_unless_driven(config, options.config, pool, clock, stills, failures)) {
		const Duration waited = clock.now() - began;
		/* A device that is merely late comes soon. One that is missing must cost little. */
		const Duration pause = std::clamp<Duration>(waited / 10, 20ms, 500ms);

		if (stills.empty() || waited >= options.patience)
			break;
		poll_until({&interrupt, 1},
			   clock.now() + std::min(pause, options.patience - waited));
	}
	return failures;
}

} // namespace segmentd
