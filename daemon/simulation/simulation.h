// SPDX-License-Identifier: MIT
#pragma once

#include "backends/sim/host_lines.h"
#include "backends/sim/module.h"
#include "lib/config/config.h"

namespace segmentd {

/* The outside of a simulated panel: what is lit, what sounds, and the keys to press. */
class Simulation {
public:
	/*
	 * One is called, from any thread, when revision() may have changed; the other when the host
	 * has work.
	 */
	Simulation(const PanelConfig &config, Clock &clock, const std::function<void()> &on_change,
		   const std::function<void()> &wake_host);

	const std::shared_ptr<sim::Module> &chip(size_t index) const { return chips_[index]; }

	/* The panel's parts on the host, with each on these lines. */
	const std::vector<HostPart> &parts() const { return parts_; }
	sim::HostLines &lines() { return lines_; }

	uint64_t revision() const;
	bool is_beeping();
	sim::Pairs outputs() const;
	Names violations() const;
	bool has_unset_clock() const { return has_unset_clock_; }
	void set_key(const Key &key, bool down);
	/*
	 * For all chips, or as FAULT@PART for one module by number or one part by name. Throws a
	 * Refusal.
	 */
	void inject(const std::string &fault);

private:
	void turn(const HostPart &knob, bool right);
	bool inject_on_host(const std::string &fault, const std::string &name);

	const PanelConfig &config_;
	std::vector<std::shared_ptr<sim::Module>> chips_;
	std::vector<HostPart> parts_;
	std::atomic<uint64_t> switches_ = 0;
	sim::HostLines lines_;
	bool has_unset_clock_ = false;
};

} // namespace segmentd
