// SPDX-License-Identifier: MIT
#pragma once

#include "backends/sim/module.h"
#include "lib/config/config.h"

namespace segmentd {

/* A simulated panel's parts, as one who stands before it sees and works them. */
class Simulation {
public:
	/* `on_change` is called, from any thread, when revision() may have changed. */
	Simulation(const PanelConfig &config, Clock &clock, const std::function<void()> &on_change);

	const std::shared_ptr<sim::Module> &chip(size_t index) const { return chips_[index]; }

	uint64_t revision() const;
	sim::Pairs outputs() const;
	Names violations() const;
	void set_key(const Button &key, bool down);
	/* Throws a Refusal. */
	void inject(const std::string &fault);

private:
	const PanelConfig &config_;
	std::vector<std::shared_ptr<sim::Module>> chips_;
};

} // namespace segmentd
